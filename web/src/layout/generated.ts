/** Generated content, which no range or rectangle of the DOM reports. */

import type { Box, Boxes } from "./boxes.ts";
import type { Rect } from "./layout.ts";
import { counterText, lengthOf, matrixOf, pixels, textIn } from "./values.ts";

const LETTER_WIDTH = 0.55;

export function generatedText(box: Box): string {
  const { style, place, display } = box;
  const text = unlessAnIcon(textIn(style.content, style, place.element), style);
  return text + (display.includes("list-item") ? listStyleText(box) : "");
}

export function markerText(box: Box): string {
  const style = getComputedStyle(box.place.element, "::marker");
  return style.content === "normal"
    ? listStyleText(box)
    : textIn(style.content, style, box.place.element);
}

/** As a tooltip that is shut, or a hint for screen readers. */
export function isCollapsed({ own, style, display }: Box): boolean {
  const [a = 1, b = 0, c = 0, d = 1] = own.matrix ?? [];
  const isShut = style.overflow !== "visible" && display !== "inline" && pixels(style.width) < 2;
  return isShut || Math.abs(a * d - b * c) < 1e-4;
}

/** A box with no size still shows the text that overflows it. */
export function textRectIn([left, top, right, bottom]: Rect, style: CSSStyleDeclaration): Rect {
  const size = style.overflow === "visible" ? pixels(style.fontSize) : 0;
  const inset = Math.min(0.3 * size, (bottom - top) / 4);
  return [
    left,
    top + inset,
    Math.max(right, left + size / 2),
    Math.max(bottom - inset, top + size),
  ];
}

function listStyleText({ style, place }: Box): string {
  const type = style.listStyleType;
  return type.includes('"') ? textIn(type, style, place.element) : counterText(type);
}

/** An icon font draws a name such as "open_in_new" as one square glyph. */
function unlessAnIcon(text: string, { fontFamily }: CSSStyleDeclaration): string {
  if (!/^[a-z_]{4,}$/.test(text) || !/icon|symbol/i.test(fontFamily)) return text;
  const context = new OffscreenCanvas(1, 1).getContext("2d");
  if (context) context.font = `100px ${fontFamily}`;
  return Math.abs((context?.measureText(text).width ?? 0) - 100) < 1 ? "" : text;
}

/** Where a `::before` or `::after` stands, if it is not simply in its host's flow. */
export function displacedRect(
  pseudo: Box,
  host: Box,
  isAfter: boolean,
  text: string,
  boxes: Boxes,
): Rect | null {
  const { style, position } = pseudo;
  const px = (name: string) => pixels(style.getPropertyValue(name));
  const size = px("font-size");
  const isInline = pseudo.display === "inline";
  const edges = (...sides: string[]) =>
    style.boxSizing === "border-box" && !isInline
      ? 0
      : sides.reduce((sum, side) => sum + px(`padding-${side}`) + px(`border-${side}-width`), 0);
  const width =
    (isInline ? text.length * size * LETTER_WIDTH : px("width")) + edges("left", "right");
  const height = (isInline ? 1.2 * size : px("height")) + edges("top", "bottom");

  let [left, top] = [px("left"), px("top")];
  if (pseudo.isOutOfFlow) {
    const holder = position === "fixed" ? host.forFixed : host.forAbsolute;
    const origin = holder?.rect ?? (position === "fixed" ? boxes.ruler.viewport : [0, 0]);
    const {
      clientLeft = 0,
      clientTop = 0,
      scrollLeft = 0,
      scrollTop = 0,
    } = holder?.place.element ?? {};
    left += origin[0] + clientLeft - scrollLeft + px("margin-left");
    top += origin[1] + clientTop - scrollTop + px("margin-top");
  } else {
    const isStacked =
      host.display.includes("grid") &&
      /^1\b/.test(style.gridRowStart) &&
      /^1\b/.test(style.gridColumnStart);
    const isPulled = ["left", "top", "right", "bottom"].some((side) => px(`margin-${side}`) < 0);
    if (!isStacked && !isPulled && !pseudo.own.moves) return null;
    if (pseudo.display.startsWith("inline") && host.display !== "inline") return null;
    const lines = boxes.ruler.linesOf(host.place.element);
    const line = (isAfter ? lines.at(-1) : lines[0]) ?? host.rect;
    const isAtTheEnd = isAfter && !isStacked;
    if (position === "static") [left, top] = [0, 0];
    const inset = (side: string) => pixels(host.style.getPropertyValue(`padding-${side}`));
    const isOnItsLine = host.display === "inline";
    left +=
      isAtTheEnd && isOnItsLine
        ? line[2] - width - px("margin-right")
        : line[0] + inset("left") + px("margin-left");
    top +=
      isAtTheEnd && !isOnItsLine
        ? line[3] - inset("bottom") - height - px("margin-bottom")
        : line[1] + (isOnItsLine ? 0 : inset("top") + px("margin-top"));
  }
  return pseudo.own.matrix
    ? transformed(style, left, top, width, height)
    : [left, top, left + width, top + height];
}

function transformed(
  style: CSSStyleDeclaration,
  left: number,
  top: number,
  width: number,
  height: number,
): Rect {
  const [originX = 0, originY = 0] = style.transformOrigin.split(" ").map(pixels);
  const [byX = "", byY = ""] = style.translate.split(/ (?![^(]*\))/);
  const matrix = matrixOf(style);
  const corners = [0, width].flatMap((x) =>
    [0, height].map((y) => matrix.transformPoint({ x: x - originX, y: y - originY })),
  );
  const xs = corners.map(({ x }) => x + left + originX + lengthOf(byX, width));
  const ys = corners.map(({ y }) => y + top + originY + lengthOf(byY, height));
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}
