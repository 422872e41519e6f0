/** Gives a transcript's blocks the shape that they have in the page, and none of its style. */

import { closest, nameOf } from "../dom/nodes.ts";
import { firstEndingAfter } from "../dom/ranges.ts";
import type { Reading } from "../dom/read.ts";
import type { Span, TranscriptEntry } from "../python/wire.ts";

export type Shape = "heading" | "item" | "code" | "cell" | "row" | "text";
export type Entry =
  | Exclude<TranscriptEntry, { blocks: unknown }>
  | { passage: number; blocks: { shape: Shape; text: string }[] };

export function shaped(entries: TranscriptEntry[], { pieces, data }: Reading): Entry[] {
  let lastRow: Element | null = null;
  function shapeAt([start]: Span): Shape {
    const block = pieces[firstEndingAfter(pieces, start)]?.block;
    const [row, previous] = [block ? closest(block, "tr") : null, lastRow];
    lastRow = row;
    if (!block) return "text";
    if (nameOf(block) === "pre") return "code";
    if (row) return row === previous ? "cell" : "row";
    if (/^h[1-6]$/.test(nameOf(block))) return "heading";
    return closest(block, "li") ? "item" : "text";
  }
  return entries.map((entry) => {
    if (!("blocks" in entry)) return entry;
    const blocks = entry.blocks.map(({ span, text }) => {
      const shape = shapeAt(span);
      const lines = data.text.slice(...span).replace(/[\v\f]/g, "\n");
      // Code keeps its lines, but only if space is all that they add to the signed text.
      const isCode =
        shape === "code" && lines.replace(/\s+/g, " ") === text && !/\s{80}/.test(lines);
      return isCode ? { shape, text: lines } : { shape: shape === "code" ? "text" : shape, text };
    });
    return { passage: entry.passage, blocks };
  });
}
