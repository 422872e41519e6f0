/** Where a picture can be seen. The browser's hit test knows of clipping, stacking and the top layer. */

import { selfAndAncestorsOf } from "../../../web/src/dom/nodes.ts";
import { UI_ATTRIBUTE } from "../../../web/src/ui/badge.ts";

export interface Size {
  width: number;
  height: number;
}
export type Point = [x: number, y: number];

/** As shares of the room that the picture leaves. The last is for a round picture. */
const PLACES: Point[] = [
  [0, 0],
  [1, 0],
  [0, 1],
  [1, 1],
  [0.5, 1],
];
/** A mark's own corners are round. */
const ROUNDING = 3;
const DRAWN = "img, video, canvas, svg, iframe, embed, object, input, select, textarea";

/** The first place in the window where a mark would lie wholly on what is seen of its picture. */
export function spotOn(
  picture: Element,
  box: DOMRect,
  mark: Size,
  ownUi: Element,
): Point | undefined {
  const inset = Math.min(6, mark.height / 4);
  const left = Math.max(box.left, 0) + inset;
  const across = Math.max(0, Math.min(box.right, innerWidth) - inset - mark.width - left);
  const down = Math.max(0, box.height - 2 * inset - mark.height);
  // A picture that takes no clicks is not hit, so what holds it answers for it.
  const target = [...selfAndAncestorsOf(picture)].find(
    (element) => getComputedStyle(element).pointerEvents !== "none",
  );
  const isSeen = (point: Point) => {
    for (const above of (picture.getRootNode() as Document).elementsFromPoint(...point)) {
      if (above === target) return true;
      if (above !== ownUi && covers(above, point)) return false;
    }
    return false;
  };
  return PLACES.map(([x, y]): Point => [left + x * across, box.top + inset + y * down]).find(
    ([x, y]) =>
      [y + ROUNDING, y + mark.height - ROUNDING].every(
        (row) => isSeen([x + ROUNDING, row]) && isSeen([x + mark.width - ROUNDING, row]),
      ),
  );
}

/** Many pictures lie under a clear link or a faint shade, and are seen all the same. */
function covers(element: Element, [x, y]: Point): boolean {
  if (element.matches(`[${UI_ATTRIBUTE}], :modal`)) return true;
  const { left, right, top, bottom } = element.getBoundingClientRect();
  const isStretched = x < left || x > right || y < top || y > bottom; // a pseudo-element was hit
  if (isStretched || !element.checkVisibility({ opacityProperty: true })) return false;
  if (element.matches(DRAWN) || element.shadowRoot) return true;
  const { backgroundColor, backgroundImage, opacity } = getComputedStyle(element);
  const alpha = Number(/(?:^rgba\(.*,|\/) ([\d.]+)\)$/.exec(backgroundColor)?.[1] ?? 1);
  return (
    alpha * Number(opacity) >= 0.5 ||
    (backgroundImage !== "none" && !backgroundImage.includes("rgba(")) ||
    [...element.childNodes].some((node) => node instanceof Text && node.data.trim())
  );
}

/** The dialog or popover that lifts a picture above the whole page. */
export function topLayerOf(picture: Element): Element | undefined {
  return [...selfAndAncestorsOf(picture)]
    .slice(1)
    .find((element) => element.matches(":modal, :popover-open"));
}
