/** A copy of part of a page, with the record of each verified passage that it holds whole. */

import {
  copiedPassageAttribute,
  copiedRecordAttribute,
} from "../../../verifier/aicpm/_readers/html_rules.json";
import { firstEndingAfter } from "../dom/ranges.ts";
import { type Piece, type Reading, type ReadOptions, readPage } from "../dom/read.ts";
import { atOnce } from "../dom/slices.ts";
import type { CopiedLink, Span } from "../python/wire.ts";
import { Fragment } from "./fragment.ts";
import { addLinks, type Ending, removeLinks } from "./links.ts";
import { plainTextOf } from "./plain.ts";
import { Locator, type Stretch } from "./selection.ts";

/** How records travel: in attributes, which nobody sees, or in links, which every editor keeps. */
export type Form = "attributes" | "links";

/** One occurrence of a verified passage. */
export interface Copyable {
  id: string;
  record: string;
  link: CopiedLink | null;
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

/** Some copied text, and the passages that it is part of. */
interface Cut {
  node: Text;
  passages: Carried[];
}

/** With nothing chosen, it copies the passages themselves. */
export function copyOf(
  chosen: (Element | Range)[],
  passages: Copyable[],
  options: ReadOptions,
  form: Form,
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
  const cuts: Cut[] = [];
  for (const stretch of stretches) {
    fragment.add(stretch, (piece) =>
      cutsOf(piece, stretch.span, carried).map((cut) => {
        cuts.push(cut);
        return form === "links" ? cut.node : withAttributes(cut, announced);
      }),
    );
  }
  const { body } = fragment;
  const linked = form === "links" ? endingsOf(carried, cuts, reading, fragment) : [];
  const replaced = new Set(linked.flatMap(({ link }) => link.replaces));
  for (const holder of removeLinks(body, replaced))
    if (!holder.matches("body, td, th") && !holder.innerHTML.trim()) holder.remove();
  const text = plainTextOf(body); // a label without its address would say nothing
  addLinks(body, linked);
  for (const { id } of linked) announced.add(id);
  return { html: `<meta charset="utf-8">${body.innerHTML}`, text, records: announced.size };
}

/** The piece's text, cut at the edges of passages. */
function cutsOf(piece: Piece, within: Span, carried: Carried[]): Cut[] {
  const [from, to] = [Math.max(piece.start, within[0]), Math.min(piece.end, within[1])];
  const touching = carried.filter(({ spans }) => spans.some(([a, b]) => a < to && from < b));
  const edges = touching.flatMap(({ spans }) => spans.flat()).filter((at) => from < at && at < to);
  const cuts = [...new Set([from, ...edges, to])].sort((a, b) => a - b);
  return cuts.slice(1).map((end, index) => {
    const start = cuts[index] as number;
    const text = (piece.node as Text).data.slice(start - piece.start, end - piece.start);
    const covers = ({ spans }: Carried) => spans.some(([a, b]) => a <= start && end <= b);
    // A span around the space between two rows or items would be bad HTML.
    return { node: new Text(text), passages: text.trim() ? touching.filter(covers) : [] };
  });
}

function withAttributes({ node, passages }: Cut, announced: Set<string>): Node {
  return passages.reduce((inner: Node, { id, record }) => {
    const span = document.createElement("span");
    span.setAttribute(copiedPassageAttribute, id);
    if (!announced.has(id)) span.setAttribute(copiedRecordAttribute, record);
    announced.add(id);
    span.append(inner);
    return span;
  }, node);
}

/** Of the passages that get a link. One that ends inside another gets none, which would edit that. */
function endingsOf(
  carried: Carried[],
  cuts: Cut[],
  { pieces }: Reading,
  fragment: Fragment,
): (Ending & { id: string })[] {
  const linkable = carried
    .flatMap((passage) =>
      passage.link ? { passage, link: passage.link, span: hullOf(passage.spans) } : [],
    )
    .sort((a, b) => a.span[1] - b.span[1]);
  return linkable.flatMap(({ passage, link, span: [, end] }) => {
    if (linkable.some(({ span }) => span[0] < end && end < span[1])) return [];
    const own = cuts.filter(({ passages }) => passages.includes(passage));
    const final = pieces[firstEndingAfter(pieces, end - 1)]?.node;
    const last = final instanceof Element ? fragment.copyOfElement(final) : own.at(-1)?.node; // an emoji
    return last ? { id: passage.id, link, first: own[0]?.node ?? last, last } : [];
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
