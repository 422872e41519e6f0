/** Where a selection, an element or a passage stands in a reading. */

import type { Piece, Reading } from "../dom/read.ts";
import type { Span } from "../python/wire.ts";

/** A stretch of text, and the range that also tells which pictures belong to it. */
export interface Stretch {
  span: Span;
  range?: Range;
}

export class Locator {
  readonly #reading: Reading;
  readonly #byNode: Map<Node, Piece>;

  constructor(reading: Reading) {
    this.#reading = reading;
    this.#byNode = new Map(reading.pieces.map((piece) => [piece.node, piece]));
  }

  spanOf(range: Range): Span {
    const { startContainer, startOffset, endContainer, endOffset } = range;
    const [first, last] = [startContainer, endContainer].map((node) => this.#byNode.get(node));
    const touched =
      first && last ? [] : this.#reading.pieces.filter(({ node }) => range.intersectsNode(node));
    const start = first ? first.start + startOffset : (touched[0]?.start ?? 0);
    return [start, last ? last.start + endOffset : (touched.at(-1)?.end ?? start)];
  }

  /** An element's own span also covers its shadow trees. */
  stretchOf(chosen: Element | Range): Stretch {
    if (chosen instanceof Range) return { span: this.spanOf(chosen), range: chosen };
    const place = this.#reading.places.find(({ element }) => element === chosen);
    const range = new Range();
    range.selectNodeContents(chosen);
    return { span: [place?.start ?? 0, place?.end ?? 0], range };
  }
}

export function selectedRanges(): Range[] {
  const selection = getSelection();
  if (!selection) return [];
  const ranges = Array.from({ length: selection.rangeCount }, (_, n) => selection.getRangeAt(n));
  return ranges.filter(({ collapsed }) => !collapsed);
}
