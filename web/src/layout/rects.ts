export type Rect = [left: number, top: number, right: number, bottom: number];
/** Turns the viewport's coordinates into the document's. */
export class Ruler {
  readonly #range = new Range();
  #x = scrollX;
  #y = scrollY;

  /** Call after each pause, in which the window may have scrolled. */
  reset(): void {
    [this.#x, this.#y] = [scrollX, scrollY];
  }

  get viewport(): Rect {
    return rounded(this.#rect({ left: 0, top: 0, right: innerWidth, bottom: innerHeight }));
  }

  boxOf(element: Element): Rect {
    return this.#rect(Element.prototype.getBoundingClientRect.call(element));
  }

  linesOf(node: Node, start = 0, end = Infinity): Rect[] {
    if (node instanceof Text) {
      this.#range.setStart(node, Math.min(start, node.length));
      this.#range.setEnd(node, Math.min(end, node.length));
    }
    const list =
      node instanceof Text
        ? this.#range.getClientRects()
        : Element.prototype.getClientRects.call(node);
    const lines: Rect[] = [];
    for (let at = 0; at < list.length; at++) lines.push(this.#rect(list[at] as DOMRect));
    return lines;
  }

  #rect({ left, top, right, bottom }: Pick<DOMRect, "left" | "top" | "right" | "bottom">): Rect {
    return [left + this.#x, top + this.#y, right + this.#x, bottom + this.#y];
  }
}

export const rounded = (rect: Rect) => rect.map(Math.round) as Rect;
export const isEmpty = (rect: Rect) => rect[2] <= rect[0] || rect[3] <= rect[1];
export const meet = (a: Rect, b: Rect) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
export const holds = (a: Rect, b: Rect) =>
  a[0] <= b[0] && a[1] <= b[1] && a[2] >= b[2] && a[3] >= b[3];

export function grown([left, top, right, bottom]: Rect, by: number, x = 0, y = 0): Rect {
  return [left - by + x, top - by + y, right + by + x, bottom + by + y];
}

/** The band of a line that its letters fill. Lines that are set tightly overlap only outside it. */
export function lettersOf([left, top, right, bottom]: Rect): Rect {
  const height = bottom - top;
  const depth = height > 48 ? 0.78 : 0.85; // a drop cap ends at its baseline
  return [left + 0.5, top + 0.2 * height, right - 0.5, top + depth * height];
}

/** What is in `outer` but not in `inner`. */
export function ringBetween(outer: Rect, inner: Rect): Rect[] {
  return inner.map((edge, side) => {
    const clamp = side < 2 ? Math.min : Math.max;
    return outer.with((side + 2) % 4, clamp(edge, outer[(side + 2) % 4] as number)) as Rect;
  });
}
