import type { Rect } from "./layout.ts";

/** Turns the viewport's coordinates into the document's. */
export class Ruler {
  readonly #range = new Range();
  #x = 0;
  #y = 0;

  /** Call after each pause, in which the window may have scrolled. */
  reset(): void {
    this.#x = scrollX;
    this.#y = scrollY;
  }

  get viewport(): Rect {
    return this.#rect({ left: 0, top: 0, right: innerWidth, bottom: innerHeight });
  }

  boxOf(element: Element): Rect {
    return this.#rect(Element.prototype.getBoundingClientRect.call(element));
  }

  linesOf(element: Element): Rect[] {
    return this.#rects(Element.prototype.getClientRects.call(element));
  }

  linesOfText(node: Text, start = 0, end = node.length): Rect[] {
    this.#range.setStart(node, Math.min(start, node.length));
    this.#range.setEnd(node, Math.min(end, node.length));
    return this.#rects(this.#range.getClientRects());
  }

  #rects(list: DOMRectList): Rect[] {
    const rects: Rect[] = [];
    for (let index = 0; index < list.length; index++)
      rects.push(this.#rect(list[index] as DOMRect));
    return rects;
  }

  #rect({ left, top, right, bottom }: Pick<DOMRect, "left" | "top" | "right" | "bottom">): Rect {
    const [x, y, round] = [this.#x, this.#y, Math.round];
    return [round(left + x), round(top + y), round(right + x), round(bottom + y)];
  }
}

export function meet(one: Rect, other: Rect): boolean {
  return one[0] < other[2] && other[0] < one[2] && one[1] < other[3] && other[1] < one[3];
}

export function holds(outer: Rect, inner: Rect): boolean {
  return (
    outer[0] <= inner[0] && outer[1] <= inner[1] && outer[2] >= inner[2] && outer[3] >= inner[3]
  );
}

export function isEmpty([left, top, right, bottom]: Rect): boolean {
  return right <= left || bottom <= top;
}

export function around(one: Rect, other: Rect): Rect {
  const { min, max } = Math;
  return [
    min(one[0], other[0]),
    min(one[1], other[1]),
    max(one[2], other[2]),
    max(one[3], other[3]),
  ];
}

export function grown([left, top, right, bottom]: Rect, by: number, x = 0, y = 0): Rect {
  return [left - by + x, top - by + y, right + by + x, bottom + by + y];
}

/** The band of a line that its letters fill. Lines that are set tightly overlap only outside it. */
export function coreOf([left, top, right, bottom]: Rect): Rect {
  const height = bottom - top;
  return [left + 1, top + 0.3 * height, right - 1, top + 0.75 * height];
}
