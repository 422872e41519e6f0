/** Finds a bar that a site has fixed to the foot of the window, such as one about cookies. */

import { selfAndAncestorsOf } from "../dom/nodes.ts";

/** A taller one is a dialog or the app's own frame, and has no room above it. */
const TALLEST = 0.6;

/** How far up from the window's foot such a bar reaches at these points, leaving `own` aside. */
export function barHeightAt(points: [x: number, y: number][], own: Element): number {
  const heights = points.flatMap(([x, y]) => {
    const under = Document.prototype.elementsFromPoint.call(document, x, y).find((e) => e !== own);
    return Array.from(under ? selfAndAncestorsOf(under) : [], (element) => {
      const isFixed = /fixed|sticky/.test(getComputedStyle(element).position);
      return isFixed ? innerHeight - Element.prototype.getBoundingClientRect.call(element).top : 0;
    });
  });
  return Math.max(0, ...heights.filter((height) => height < TALLEST * innerHeight));
}
