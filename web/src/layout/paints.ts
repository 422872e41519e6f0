/** What an element does to all that is drawn inside it. */

import { coloursBehind, type Layer } from "./gradients.ts";
import type { Fill, Paint, Rect } from "./layout.ts";
import { colourOf, coloursIn, lengthOf, matrixOf, pixels, shadowsOf, split } from "./values.ts";

export type OwnPaint = Omit<Paint, "parent">;

export function paintOf(style: CSSStyleDeclaration, box: () => Rect): OwnPaint {
  const paint: OwnPaint = {};
  const fills = fillsOf(style, box);
  if (fills.length && style.backgroundClip.includes("text")) {
    paint.ink = fills.some(({ colours }) => !colours.length)
      ? []
      : fills.flatMap(({ colours }) => colours);
  } else if (fills.length) {
    paint.fills = fills;
  }
  const { opacity, filter, mixBlendMode, maskImage, transform, rotate, scale, translate } = style;
  if (opacity !== "1") paint.opacity = Number(opacity);
  if (filter !== "none") paint.filter = filter;
  if (mixBlendMode !== "normal") paint.blend = mixBlendMode;
  if (maskImage !== "none") {
    const isPlain =
      /^linear-gradient\(/.test(maskImage) &&
      split(maskImage).length === 1 &&
      style.maskSize.startsWith("auto") &&
      style.maskMode !== "luminance";
    paint.mask = isPlain ? coloursIn(maskImage).map((colour) => colour[3]) : null;
    paint.scrolls = /auto|scroll/.test(style.overflow);
  }
  if (!/^(none|)$/.test(style.getPropertyValue("-webkit-mask-box-image-source"))) paint.mask = null;
  if (transform !== "none" || rotate !== "none" || scale !== "none" || translate !== "none") {
    const { a, b, c, d } = matrixOf(style);
    paint.matrix = [a, b, c, d];
    paint.moves = "transform";
  }
  return paint;
}

/** Given lines of text, a gradient has just the colours that are behind those. */
export function fillsOf(style: CSSStyleDeclaration, box: () => Rect, lines?: Rect[]): Fill[] {
  const { backgroundImage, backgroundColor, boxShadow } = style;
  const fills: Fill[] = shadowsOf(boxShadow)
    .filter(({ isInset }) => isInset)
    .map(({ colour, y, spread }) => ({ colours: [colour], height: Math.max(Math.abs(y), spread) }));
  for (const layer of backgroundImage === "none" ? [] : layersOf(style)) {
    const colours =
      lines && style.backgroundAttachment !== "fixed" && coloursBehind(layer, box(), lines);
    fills.push(colours ? { colours, isExact: true } : roughFill(layer, box));
  }
  const colour = colourOf(backgroundColor);
  return colour[3] ? [...fills, { colours: [colour] }] : fills;
}

function layersOf(style: CSSStyleDeclaration): Layer[] {
  const lists = [style.backgroundSize, style.backgroundPosition, style.backgroundRepeat].map(
    (css) => split(css),
  );
  return split(style.backgroundImage)
    .map((image, layer) => {
      const [size = "", position = "", repeat = ""] = lists.map(
        (list) => list[layer % list.length],
      );
      return { image, size, position, repeat };
    })
    .filter(({ image }) => image !== "none");
}

function roughFill({ image, size, repeat }: Layer, box: () => Rect): Fill {
  const [width = "auto", height = "auto"] = split(size, " ");
  const isOnce = /no-repeat|repeat-x/.test(repeat);
  const fill: Fill = { colours: coloursIn(image) };
  if (isOnce && !/cover|100%/.test(width) && (pixels(width) || !fill.colours.length))
    fill.isPatch = true;
  if (isOnce && height !== "auto") fill.height = lengthOf(height, box()[3] - box()[1]);
  return fill;
}
