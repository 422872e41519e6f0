/** How a box that draws on signed text stands to that text. When in doubt, it is in front. */

import { matches } from "../dom/nodes.ts";
import type { Drawing } from "../python/wire.ts";
import { type Box, DIALOG } from "./boxes.ts";
import { backgroundOf } from "./looks.ts";
import type { Rect } from "./rects.ts";
import { grown, holds } from "./rects.ts";

const SHADOW_ROOM = 32;
const SMALLEST_ASIDE = 48;

/** The boxes from the one below their common ancestor down to `box`. */
export function pathApartFrom(other: Box, box: Box): Box[] {
  const path: Box[] = [];
  for (let at: Box | undefined = box; at && !at.holds(other); at = at.around) path.unshift(at);
  return path;
}

/** Those boxes of the text that are certainly painted after all of `drawn`, if it is. */
export function paintedOver(drawn: Box[], text: Box[]): Box[] | undefined {
  const levelOf = (box: Box) => Number(box.css("z-index"));
  const isPositioned = ({ position }: Box) => position !== "static";
  const isOnTop = ([outer]: Box[]) => outer?.parent && !outer.around;
  const [outer] = drawn;
  if (!outer || isOnTop(drawn) || text.some((box) => levelOf(box) < 0)) return undefined;
  if (isOnTop(text)) return text;
  const highest =
    isPositioned(outer) && outer.css("z-index")
      ? levelOf(outer)
      : Math.max(0, ...drawn.map(levelOf));
  if (highest < 0) return text;
  const lifted = text.find((box) => isPositioned(box) || box.opacity < 1 || box.forFixed === box);
  if (!lifted) return undefined;
  const level =
    isPositioned(lifted) && !text.some((box) => box.css("isolation")) ? levelOf(lifted) : 0;
  const isReordered =
    outer.css("order") ||
    text[0]?.css("order") ||
    /reverse/.test(outer.parent?.style.flexFlow ?? "");
  const isLater =
    !isReordered && outer.pseudo !== "after" && outer.place.order <= lifted.place.order;
  return level > highest || (level === highest && isLater)
    ? text.slice(text.indexOf(lifted))
    : undefined;
}

export function hides(box: Box, rect: Rect): boolean {
  return box.opacity === 1 && backgroundOf(box)?.fill?.[3] === 1 && holds(grown(box.rect, 1), rect);
}

/** A figure or a note that the lines flow around. */
export function isAside(path: Box[]): boolean {
  return path.some(
    ({ pseudo, style, rect, isOutOfFlow }) =>
      !pseudo &&
      !isOutOfFlow &&
      style.float !== "none" &&
      Math.min(rect[2] - rect[0], 2 * (rect[3] - rect[1])) >= SMALLEST_ASIDE,
  );
}

/** The outermost painted box that a paint belongs to, which a reader takes for one thing. */
export function sheetOf(
  path: Box[],
  rect: Rect,
): [Box | undefined, NonNullable<Drawing["sheet"]>] | undefined {
  const first = path.findIndex(({ position }) => /absolute|fixed|sticky/.test(position));
  if (first < 0) return undefined;
  const floating = path.slice(first);
  const own = floating.at(-1);
  const sheet = floating.find(
    (box) =>
      backgroundOf(box) &&
      (box.pseudo || holds(grown(box.rect, box === own ? SHADOW_ROOM : 1), rect)),
  );
  const isAnchored = path.some((box) => box.css("position-anchor").startsWith("--"));
  const stays = !isAnchored && floating.some(({ position }) => /fixed|sticky/.test(position));
  const isDialog = path.some(({ place }) => matches(place.element, `${DIALOG}, :popover-open`));
  const window = (own as Box).all.ruler.viewport;
  return [sheet, { isPainted: Boolean(sheet), stays, isDialog, window }];
}
