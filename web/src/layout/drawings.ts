/** All that one box draws, each part with its rectangle and its place in the painting order. */

import { attributeOf, nameOf } from "../dom/nodes.ts";
import type { Box } from "./boxes.ts";
import type { Colour, Insertion, Rect, Thing } from "./layout.ts";
import { inkOf } from "./looks.ts";
import { grown } from "./rects.ts";
import type { Level } from "./stacking.ts";
import { colourOf, coloursIn, pixels, shadowsOf } from "./values.ts";

export type Content = Pick<Thing, "kind" | "colours" | "text" | "size" | "filters">;

export interface Drawing extends Content {
  rect: Rect;
  level: Level;
  isBackground?: boolean;
  /** A shadow is not drawn under the box that casts it. */
  hole?: Rect;
}

export const LONGEST_TEXT = 400;

const FRAMES = new Set(["embed", "iframe", "object"]);
const CONTROLS = new Set(["input", "select", "textarea"]);
const PICTURES = new Set(["canvas", "image", "img", "meter", "progress", "use", "video"]);
const SIDES = ["left", "top", "right", "bottom"] as const;

/** Whether it may draw outside its own rectangle. */
export function reachesOut({
  boxShadow,
  outlineStyle,
  borderImageSource,
}: CSSStyleDeclaration): boolean {
  return boxShadow !== "none" || outlineStyle !== "none" || borderImageSource !== "none";
}

export function hasBorder({ borderWidth }: CSSStyleDeclaration): boolean {
  return borderWidth !== "0px";
}

export function isPainted({ own, style }: Box): boolean {
  return Boolean(own.fills) || style.backdropFilter !== "none";
}

/** Its background, borders, outline and shadows. */
export function* decorationsOf(box: Box, rect: Rect): Generator<Drawing> {
  const { style, level } = box;
  if (isPainted(box)) yield* backgroundOf(box, rect);
  for (const [index, side] of hasBorder(style) ? SIDES.entries() : []) {
    const edge = edgeOf(rect, index, pixels(style.getPropertyValue(`border-${side}-width`)));
    yield {
      kind: "box",
      colours: [colourOf(style.getPropertyValue(`border-${side}-color`))],
      rect: edge,
      level,
    };
  }
  if (style.borderImageSlice.includes("fill")) {
    const [up = 0, east = up, down = up, west = east] = style.borderImageOutset
      .split(" ")
      .map(pixels);
    const colours = coloursIn(style.borderImageSource);
    yield {
      kind: colours.length ? "box" : "picture",
      colours,
      rect: [rect[0] - west, rect[1] - up, rect[2] + east, rect[3] + down],
      level,
    };
  }
  for (const side of /none|auto/.test(style.outlineStyle) ? [] : SIDES.keys()) {
    const width = pixels(style.outlineWidth);
    const edge = edgeOf(grown(rect, width + pixels(style.outlineOffset)), side, width);
    yield {
      kind: "box",
      colours: [colourOf(style.outlineColor)],
      rect: edge,
      level: box.levelOfText(Infinity),
    };
  }
  for (const { colour, x, y, blur, spread, isInset } of shadowsOf(style.boxShadow)) {
    if (!isInset)
      yield {
        kind: "box",
        colours: [colour],
        rect: grown(rect, spread - blur / 2, x, y),
        level,
        hole: rect,
      };
  }
}

/** What an element draws that is not text of the page, and what that is if it stands in a passage. */
export function contentOf(box: Box): [Content, Insertion["kind"]?] | undefined {
  const { element, start, end } = box.place;
  const name = nameOf(element);
  if (FRAMES.has(name)) return [{ kind: "frame", colours: [] }, "frame"];
  if (CONTROLS.has(name)) {
    const isBox = element instanceof HTMLInputElement && element.type === "checkbox";
    return [{ kind: "frame", colours: [] }, isBox ? "checkbox" : "control"];
  }
  if (element instanceof HTMLImageElement && isOnlyADescription(element)) {
    // An emoji's description is part of the text.
    return end > start ? undefined : [textOfBox(box, attributeOf(element, "alt") ?? ""), "element"];
  }
  const isShape = element instanceof SVGGeometryElement && isSolid(box.style);
  return PICTURES.has(name) || isShape ? [{ kind: "picture", colours: [] }] : undefined;
}

export function textOfBox(box: Box, text: string): Content {
  const shown = text.trim().slice(0, LONGEST_TEXT).toWellFormed();
  return { kind: "text", text: shown, size: pixels(box.style.fontSize), colours: inksOf(box) };
}

/** Clear letters still show by their outline, their shadow or a background that is cut to them. */
export function inksOf({ style, place, own }: Box): Colour[] {
  const stroke = pixels(style.webkitTextStrokeWidth) ? [colourOf(style.webkitTextStrokeColor)] : [];
  const shadows = shadowsOf(style.textShadow).map(({ colour }) => colour);
  return [inkOf(style, place.element), ...stroke, ...shadows, ...(own.ink ?? [])];
}

function* backgroundOf({ own, style, level }: Box, rect: Rect): Generator<Drawing> {
  const isStripe = ({ height = Infinity }) => height <= (rect[3] - rect[1]) / 4;
  const layers = own.fills?.filter((fill) => !isStripe(fill)).map(({ colours }) => colours) ?? [];
  const filters = style.backdropFilter !== "none";
  if (!layers.length && !filters) return;
  const isPicture = layers.some((layer) => !layer.length) || own.mask !== undefined;
  const opaque = layers.find((layer) => layer.length && layer.every((colour) => colour[3] === 1));
  yield {
    kind: isPicture ? "picture" : "box",
    colours: opaque ?? layers.flat(),
    filters,
    rect,
    level,
    isBackground: true,
  };
}

/** One that has a size or lives elsewhere is a picture that failed, and is shown as such. */
function isOnlyADescription(image: HTMLImageElement): boolean {
  const isElsewhere = /^https?:/.test(image.src) && !image.src.startsWith(`${location.origin}/`);
  const isMeantToLoad =
    image.src && (isElsewhere || image.hasAttribute("width") || image.style.width);
  return Boolean(image.alt) && image.complete && !image.naturalWidth && !isMeantToLoad;
}

function isSolid({ fill, stroke, strokeWidth }: CSSStyleDeclaration): boolean {
  return fill !== "none" || (stroke !== "none" && pixels(strokeWidth) > 8);
}

function edgeOf(rect: Rect, side: number, width: number): Rect {
  const edge: Rect = [...rect];
  edge[(side + 2) % 4] = (rect[side] as number) + (side < 2 ? width : -width);
  return edge;
}
