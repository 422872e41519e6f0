/** Where one box may put paint. Each answer errs on the large side. */

import { attributeOf } from "../dom/nodes.ts";
import type { Insertion } from "../python/wire.ts";
import type { Box } from "./boxes.ts";
import { backgroundOf } from "./looks.ts";
import type { Rect } from "./rects.ts";
import { grown, ringBetween } from "./rects.ts";
import type { Colour } from "./values.ts";
import { colourOf, coloursIn, pixels, split, sumOfLengths } from "./values.ts";

export interface Paint {
  rect: Rect;
  /** None for a picture. */
  colours: Colour[];
  text?: string;
  /** All but an outline lies under the box's own text. */
  under?: "background" | "edge";
}

const PICTURES = /^(audio|canvas|img|meter|progress|svg|video)$/;
/** These carry letters, or lines along them, away from where they stand. */
const CARRYING = [
  "letter-spacing",
  "text-shadow",
  "text-decoration-thickness",
  "text-underline-offset",
  "-webkit-text-stroke-width",
];
const HARMLESS_CARRY = 5;
const LONGEST_TEXT = 400;

/** Its background, borders, outline and shadows. */
export function decorationsOf(box: Box, rectsOf: () => Rect[]): Paint[] {
  const { style, scale } = box;
  const paints: Paint[] = [];
  const add = (colours: Colour[], shapes: (rect: Rect) => Rect[], under?: Paint["under"]) => {
    if (colours.length && colours.every((colour) => !colour[3])) return;
    for (const rect of rectsOf().flatMap(shapes))
      paints.push({ rect, colours, ...(under && { under }) });
  };
  const ring = (outer: Rect, inner: Rect) =>
    box.isDistorted ? [outer] : ringBetween(outer, inner);

  const { fill, stops = [[0, 0, 0, 0]] as Colour[] } = backgroundOf(box) ?? {};
  if (style.backgroundClip !== "text" || box.place.start === box.place.end)
    add(stops.length ? [...(fill ? [fill] : []), ...stops] : [], (rect) => [rect], "background");
  const image = box.css("border-image-source");
  const isPicture = box.css("backdrop-filter") || box.css("filter").includes("url(");
  if (isPicture) add([], (rect) => [rect], "background");
  const spreads = box.css("border-image-width") || box.css("border-image-outset");
  if (image && (spreads || style.borderImageSlice.includes("fill"))) {
    const outset = style.borderImageOutset;
    add([], (rect) => [
      grown(rect, /[1-9]( |$)/.test(outset) ? 1e6 : scale * sumOfLengths(outset)),
    ]);
  }
  const sides = style.borderStyle === "none" ? [] : ["left", "top", "right", "bottom"];
  for (const [index, side] of sides.entries()) {
    const width = (index < 2 ? 1 : -1) * box.px(`border-${side}-width`);
    const colours = image ? [] : [colourOf(style.getPropertyValue(`border-${side}-color`))];
    const inside = (rect: Rect) => rect.with(index, (rect[index] as number) + width) as Rect;
    if (width) add(colours, (rect) => ring(rect, inside(rect)), "edge");
  }
  if (box.css("outline-style")) {
    const [offset, width] = [box.px("outline-offset"), box.px("outline-width")];
    add([colourOf(style.outlineColor)], (rect) =>
      ring(grown(rect, offset + width), grown(rect, offset)),
    );
  }
  for (const shadow of split(box.css("box-shadow"))) {
    const [x = 0, y = 0, blur = 0, spread = 0] = (shadow.match(/\S+px/g) ?? []).map(
      (css) => scale * pixels(css),
    );
    const [colour = [0, 0, 0, 0] as Colour] = coloursIn(shadow);
    const cast = (rect: Rect, by: number) =>
      box.isDistorted ? grown(rect, by + Math.hypot(x, y)) : grown(rect, by, x, y);
    if (shadow.includes("inset")) {
      add([colour], (rect) => ring(rect, cast(rect, -spread - blur / 2)), "edge");
    } else {
      add([colour], (rect) => ring(cast(rect, spread), rect), "edge");
      const blurred = colour.with(3, colour[3] / 2) as Colour;
      if (blur) add([blurred], (rect) => ring(cast(rect, spread + blur / 2), rect), "edge");
    }
  }
  return paints;
}

/** What an element shows that is not text of the page, and what that is among a passage's words. */
export function contentOf(box: Box): [Insertion["kind"], string?] | undefined {
  const { name, place } = box;
  const { element } = place;
  if (element instanceof HTMLImageElement && isOnlyADescription(element))
    return place.end > place.start ? undefined : ["element", element.alt];
  if (/^(embed|iframe|object)$/.test(name))
    return name === "object" && !attributeOf(element, "data") ? undefined : ["frame"];
  if (/^(input|select|textarea)$/.test(name))
    return [(element as HTMLInputElement).type === "checkbox" ? "checkbox" : "control"];
  // What is in a drawing that clips it cannot leave the drawing's own box.
  const isShape =
    element instanceof SVGGraphicsElement &&
    box.find((at) => at.name === "svg")?.style.overflow === "visible";
  const isPicture = PICTURES.test(name) || isShape || box.css("content").includes("(");
  return isPicture || box.css("column-rule-style") ? ["icon"] : undefined;
}

export function textIn(box: Box, words: string): (letters: Rect) => Paint {
  const carry = carryOf(box);
  const ink = colourOf(box.style.webkitTextFillColor);
  // Clear letters still show by their outline, their shadow or a background that is cut to them.
  const isShown =
    ink[3] ||
    carry ||
    box.css("text-shadow") ||
    box.find((at) => at.css("background-clip") === "text");
  const [colours, text] = [[ink.with(3, isShown ? 1 : 0) as Colour], shortened(words)];
  return (rect) => ({ rect: carry > HARMLESS_CARRY ? grown(rect, carry) : rect, colours, text });
}

export function carryOf(box: Box): number {
  return CARRYING.reduce((sum, name) => sum + box.scale * sumOfLengths(box.css(name)), 0);
}

export function shortened(text: string): string {
  return text.trim().slice(0, LONGEST_TEXT).toWellFormed();
}

/** One that has a size or lives elsewhere is a picture that failed, and is shown as such. */
function isOnlyADescription(image: HTMLImageElement): boolean {
  const isElsewhere = /^https?:/.test(image.src) && !image.src.startsWith(`${location.origin}/`);
  const isMeantToLoad =
    image.src && (isElsewhere || image.hasAttribute("width") || image.style.width);
  return Boolean(image.alt) && image.complete && !image.naturalWidth && !isMeantToLoad;
}
