/** Generated content, which no range or rectangle of the DOM reports. */

import type { Box } from "./boxes.ts";
import { carryOf } from "./painting.ts";
import type { Rect } from "./rects.ts";
import { grown } from "./rects.ts";
import { counterText, lengthOf, pixels, split, sumOfLengths, textOfContent } from "./values.ts";

const SIDES = ["left", "top", "right", "bottom"];
const UNSTACKING = ["float", "column-count", "column-width", "writing-mode"];
const NUDGE = 3;

/** With its list marker. An icon font draws a name such as "open_in_new" as one square glyph. */
export function generatedText({ style, place, display, pseudo }: Box): string {
  let text = textOfContent(style.content, style, place.element);
  if (/^[a-z_]{4,}$/.test(text) && /icon|symbol/i.test(style.fontFamily)) {
    const context = new OffscreenCanvas(1, 1).getContext("2d");
    if (context) context.font = `100px ${style.fontFamily}`;
    if (Math.abs((context?.measureText(text).width ?? 0) - 100) < 1) text = "\ue000";
  }
  const hasMarker =
    pseudo === "marker" ? style.content === "normal" : display.includes("list-item");
  const type = hasMarker ? style.listStyleType : "none";
  return (
    (type.includes('"') ? textOfContent(type, style, place.element) : counterText(type)) + text
  );
}

/** Where it may be. Undefined if it simply takes its place in the flow of its host. */
export function displacedRects(box: Box, host: Box, text: string): Rect[] | undefined {
  if (box.isOutOfFlow) return [positioned(box, host, text)];
  const px = pixelsIn(box);
  const size = px("font-size");
  const shift = (side: string) => (box.position === "relative" ? Math.max(-px(side), 0) : 0);
  const [left = 0, ...pulls] = SIDES.map(
    (side) => Math.max(-px(`margin-${side}`), 0) + shift(side),
  );
  const moves = transformed(box, 0, 0, size, size).map((edge) => Math.abs(edge) - size);
  const spill =
    box.display === "inline"
      ? px("padding-top") + px("padding-bottom")
      : text && size / 2 - px("height");
  const raise = Math.abs(px("vertical-align")) - size / 2;
  const shadows = box.css("box-shadow").replace(/[^,]*inset/g, "");
  // What a block casts sideways, such as a window's dots above code, misses the lines below it.
  const isAbove = box.pseudo === "before" && [box, host].every(isStacked);
  const cast = sumOfLengths(isAbove ? shadows.replace(/\) \S+/g, "") : shadows) + carryOf(box);
  const outline = box.css("outline-style") ? px("outline-width") + px("outline-offset") : 0;
  const overhang =
    text && px("line-height") < size / 2 && box.style.lineHeight !== "normal" ? size : 0;
  const shifts = [...pulls, ...moves, raise, spill || 0, Math.abs(px("text-indent")), overhang];
  const reach = host.scale * Math.max(...shifts, cast + outline - size / 2);
  const lines = box.all.ruler.linesOf(host.place.element);
  const isBullet = box.pseudo === "before" && host.display !== "inline";
  if (isGridPlaced(box) || reach > NUDGE || (left > NUDGE && !isBullet))
    return lines.map((line) => grown(line, Math.max(reach, left)));
  const [start, top] = [host.rect[0] + pixels(host.style.paddingLeft), host.rect[1]];
  return left > NUDGE ? [[start - left, top, start, top + size]] : undefined;
}

function positioned(box: Box, host: Box, text: string): Rect {
  const px = pixelsIn(box);
  const holder = box.position === "fixed" ? box.around?.forFixed : box.around?.forAbsolute;
  const origin: Rect =
    holder?.rect ?? (box.position === "fixed" ? box.all.ruler.viewport : [0, 0, 0, 0]);
  const edges = (side: string) =>
    box.style.boxSizing === "border-box" ? 0 : px(`padding-${side}`) + px(`border-${side}-width`);
  let width = px("width") + edges("left") + edges("right");
  let height = px("height") + edges("top") + edges("bottom");
  const size = px("font-size");
  if (text && box.style.overflow === "visible" && Math.min(3 * width, height) < size / 2)
    [width, height] = [Math.max(width, (text.length * size) / 2), Math.max(height, size)];
  const element = holder?.place.element;
  const left =
    px("left") + px("margin-left") + (element ? element.clientLeft - element.scrollLeft : 0);
  const top = px("top") + px("margin-top") + (element ? element.clientTop - element.scrollTop : 0);
  const own = transformed(box, left, top, width, height).map((edge) => edge * host.scale) as Rect;
  const rect = grown(own, 0, origin[0], origin[1]);
  if (!holder || !(holder.isDistorted || isGridPlaced(box))) return rect;
  const overhangs = rect.map(
    (edge, side) => (side < 2 ? -1 : 1) * (edge - (origin[side] as number)),
  );
  return grown(origin, Math.max(0, ...overhangs));
}

const pixelsIn = (box: Box) => (name: string) => pixels(box.style.getPropertyValue(name));
const isStacked = (box: Box) =>
  box.display === "block" && !box.isDistorted && !UNSTACKING.some((name) => box.css(name));
const isGridPlaced = (box: Box) => /\d/.test(box.style.gridArea);

function transformed(box: Box, left: number, top: number, width: number, height: number): Rect {
  const [aboutX = 0, aboutY = 0] = box.matrix
    ? box.style.transformOrigin.split(" ").map(pixels)
    : [];
  const [byX = "", byY = ""] = split(box.css("translate"), " ");
  const corners = [0, width].flatMap((x) =>
    [0, height].map(
      (y) => box.matrix?.transformPoint({ x: x - aboutX, y: y - aboutY }) ?? { x, y },
    ),
  );
  const xs = corners.map(({ x }) => x + left + aboutX + lengthOf(byX, width));
  const ys = corners.map(({ y }) => y + top + aboutY + lengthOf(byY, height));
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}
