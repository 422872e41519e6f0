/** A copy of part of a page, with the record of each verified passage that it holds whole. */

import {
  copiedPassageAttribute,
  copiedRecordAttribute,
} from "../../../verifier/aicpm/_readers/html_rules.json";
import { type Piece, type ReadOptions, readPage } from "../dom/read.ts";
import { atOnce } from "../dom/slices.ts";
import type { Span } from "../python/wire.ts";
import { Fragment } from "./fragment.ts";
import { plainTextOf } from "./plain.ts";
import { Locator, type Stretch } from "./selection.ts";

/** One occurrence of a verified passage. */
export interface Copyable {
  id: string;
  record: string;
  /** The ranges of each of its parts. */
  parts: Range[][];
}

export interface Copy {
  html: string;
  text: string;
  /** How many passages have their record in it. */
  records: number;
}

interface Carried extends Omit<Copyable, "parts"> {
  spans: Span[];
}

/** With nothing chosen, it copies the passages themselves. */
export function copyOf(
  chosen: (Element | Range)[],
  passages: Copyable[],
  options: ReadOptions,
): Copy {
  // The page may have grown since it was verified, and no word of the selection may be lost.
  const reading = atOnce(readPage(document, options));
  const locator = new Locator(reading);
  const located = passages.map(({ parts, ...passage }) => ({
    ...passage,
    spans: parts.map((ranges) => hullOf(ranges.map((range) => locator.spanOf(range)))),
  }));
  const stretches = chosen.length
    ? chosen.map((part) => locator.stretchOf(part))
    : withoutOverlap(located.flatMap(({ spans }) => spans));
  const isChosen = ([start, end]: Span) =>
    stretches.some(({ span }) => span[0] <= start && end <= span[1]);
  const carried = located.filter(({ spans }) => spans.every(isChosen));

  const fragment = new Fragment(reading, hullOf(stretches.map(({ span }) => span)));
  const announced = new Set<string>();
  for (const stretch of stretches) {
    fragment.add(stretch, (piece) => nodesOf(piece, stretch.span, carried, announced));
  }
  return {
    html: `<meta charset="utf-8">${fragment.body.innerHTML}`,
    text: plainTextOf(fragment.body),
    records: announced.size,
  };
}

/** The piece's text, cut at the edges of passages and wrapped in a span for each that covers it. */
function nodesOf(piece: Piece, within: Span, carried: Carried[], announced: Set<string>): Node[] {
  const [from, to] = [Math.max(piece.start, within[0]), Math.min(piece.end, within[1])];
  const touching = carried.filter(({ spans }) => spans.some(([a, b]) => a < to && from < b));
  const edges = touching.flatMap(({ spans }) => spans.flat()).filter((at) => from < at && at < to);
  const cuts = [...new Set([from, ...edges, to])].sort((a, b) => a - b);
  return cuts.slice(1).map((end, index) => {
    const start = cuts[index] as number;
    const text = (piece.node as Text).data.slice(start - piece.start, end - piece.start);
    let node: Node = new Text(text);
    // A span around the space between two rows or items would be bad HTML.
    if (!text.trim()) return node;
    for (const { id, record, spans } of touching) {
      if (!spans.some(([a, b]) => a <= start && end <= b)) continue;
      const span = document.createElement("span");
      span.setAttribute(copiedPassageAttribute, id);
      if (!announced.has(id)) span.setAttribute(copiedRecordAttribute, record);
      announced.add(id);
      span.append(node);
      node = span;
    }
    return node;
  });
}

function hullOf(spans: Span[]): Span {
  return spans.reduce(([a, b], [c, d]) => [Math.min(a, c), Math.max(b, d)], [Infinity, 0]);
}

function withoutOverlap(spans: Span[]): Stretch[] {
  let reached = 0;
  return spans
    .toSorted(([a], [b]) => a - b)
    .flatMap(([start, end]) => {
      const span: Span = [Math.max(start, reached), end];
      reached = Math.max(reached, end);
      return span[0] < end ? [{ span }] : [];
    });
}
