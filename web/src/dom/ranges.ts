/** The way back from offsets in a reading to the DOM. */

import type { Span } from "../python/wire.ts";
import type { Piece } from "./read.ts";

export interface Placed {
  range: Range;
  block: Element;
}

/** Ranges that cover a span and nothing that the reading left out. */
export function* rangesOf(pieces: Piece[], [start, end]: Span): Generator<Placed> {
  let open: Placed | undefined;
  for (let index = firstEndingAfter(pieces, start); ; index++) {
    const piece = pieces[index];
    if (open && (!piece || piece.start >= end || !piece.continues)) {
      // Indentation between blocks is not drawn.
      if (!isBlank(open.range)) yield open;
      open = undefined;
    }
    if (!piece || piece.start >= end) return;
    const { node } = piece;
    if (!node.parentNode) continue; // removed since the reading

    if (!open) {
      open = { range: new Range(), block: piece.block };
      if (node instanceof Text) open.range.setStart(node, offsetIn(node, start - piece.start));
      else open.range.setStartBefore(node);
    }
    if (node instanceof Text) open.range.setEnd(node, offsetIn(node, end - piece.start));
    else open.range.setEndAfter(node);
  }
}

function offsetIn(node: Text, offset: number): number {
  return Math.min(Math.max(offset, 0), node.length);
}

function isBlank({ startContainer: node, endContainer }: Range): boolean {
  return node === endContainer && node instanceof Text && !/\S/.test(node.data);
}

export function firstEndingAfter(pieces: Piece[], offset: number): number {
  let [low, high] = [0, pieces.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((pieces[middle] as Piece).end > offset) high = middle;
    else low = middle + 1;
  }
  return low;
}
