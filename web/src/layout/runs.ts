/** Measures the text in the spans that were asked for. */

import { firstEndingAfter } from "../dom/ranges.ts";
import type { Piece, Place } from "../dom/read.ts";
import type { Span } from "../python/commands.ts";
import { type Box, type Boxes, Table } from "./boxes.ts";
import { firstLetterLength, firstLetterSize, isLeftOutOfRanges } from "./first-letters.ts";
import type { Ink, Layout, Look, Rect, Run } from "./layout.ts";
import { lookOf, type OwnLook, variantOf } from "./looks.ts";
import { isHighlighted } from "./pseudos.ts";
import { meet } from "./rects.ts";
import { pixels } from "./values.ts";

/** A run with what stays on this side of the bridge. */
export interface Measured {
  run: Run;
  piece: Piece;
  box: Box;
}

const DRAWN = /[^\p{White_Space}\p{Default_Ignorable_Code_Point}]/u;
const RUNS_PER_STEP = 16;

export class Runs {
  readonly all: Measured[] = [];
  readonly looks = new Table<Look>();
  readonly #boxes: Boxes;
  readonly #pieces: Piece[];
  readonly #text: string;
  readonly #pseudos: string[];
  readonly #ownLooks = new Map<Box, OwnLook>();
  readonly #variants = new Map<Box, Map<string, Ink | undefined>>();
  /** Where ranges begin to count, in the nodes whose first letter they leave out. */
  readonly #origins = new Map<Node, number>();

  constructor(boxes: Boxes, pieces: Piece[], text: string, pseudos: string[]) {
    this.#boxes = boxes;
    this.#pieces = pieces;
    this.#text = text;
    this.#pseudos = pseudos;
  }

  /** Spans may overlap, so the text is cut at all their edges and measured once. */
  *measure(spans: Span[]): Generator<void, Layout["spans"]> {
    const change = new Map<number, number>();
    for (const [start, end] of spans) {
      change.set(start, (change.get(start) ?? 0) + 1);
      change.set(end, (change.get(end) ?? 0) - 1);
    }
    const runsBefore = new Map<number, number>();
    let [depth, previous, steps] = [0, 0, 0];
    for (const edge of [...change.keys()].sort((one, other) => one - other)) {
      for (let index = depth ? firstEndingAfter(this.#pieces, previous) : Infinity; ; index++) {
        const piece = this.#pieces[index];
        if (!piece || piece.start >= edge) break;
        this.#measurePiece(piece, Math.max(piece.start, previous), Math.min(piece.end, edge));
        if (++steps % RUNS_PER_STEP === 0) yield;
      }
      runsBefore.set(edge, this.all.length);
      depth += change.get(edge) ?? 0;
      previous = edge;
    }
    return spans.map(([start, end]) => [
      start,
      end,
      runsBefore.get(start) ?? 0,
      runsBefore.get(end) ?? 0,
    ]);
  }

  /** Whatever shifts a page shifts the first run or the latest. */
  haveMoved(): boolean {
    return [this.all[0], this.all.at(-1)].some((measured) => {
      if (!measured || measured.box.skipped) return false;
      const [start, end, , rects] = measured.run;
      return String(this.#linesOf(measured.piece, measured.box, start, end)) !== String(rects);
    });
  }

  #linesOf({ node, start: offset }: Piece, box: Box, start: number, end: number): Rect[] {
    const { ruler } = this.#boxes;
    if (box.skipped) return box.deferredIn ? [box.deferredIn.rect] : [];
    if (!(node instanceof Text)) return ruler.linesOf(node as Element);
    const origin = this.#origins.get(node) ?? offset;
    return ruler.linesOfText(node, Math.max(start - origin, 0), Math.max(end - origin, 0));
  }

  #measurePiece(piece: Piece, from: number, to: number): void {
    const text = this.#text.slice(from, to);
    const lead = text.search(DRAWN);
    if (lead < 0) return;
    const [start, end] = [from + lead, from + lengthToLastDrawn(text)];
    const box = this.#boxes.of(piece.place).holderOf(piece.node);
    const opening = this.#pseudos.some((name) => name.startsWith("::first-"))
      ? this.#opened(piece, start)
      : [];
    const letter = this.#pseudos.includes("::first-letter") && opening.length > 0;
    const cut = letter ? Math.min(start + firstLetterLength(text.slice(lead)), end) : start;
    if (letter && piece.node instanceof Text && isLeftOutOfRanges(piece.node, this.#boxes.ruler)) {
      if (cut < end) this.#origins.set(piece.node, cut);
      this.#add(piece, box, [start, end], opening, { letterSize: firstLetterSize(opening) });
      return;
    }
    if (cut > start) this.#add(piece, box, [start, cut], opening);
    const rest = cut + Math.max(this.#text.slice(cut, end).search(DRAWN), 0);
    if (rest < end) this.#add(piece, box, [rest, end], []);
  }

  #add(piece: Piece, box: Box, [start, end]: Span, opening: Box[], more?: Partial<Look>): void {
    const { node } = piece;
    const rects = this.#linesOf(piece, box, start, end);
    const own = this.#ownLooks.get(box) ?? lookOf(box);
    this.#ownLooks.set(box, own);
    const look: Look = { ...own, ...more, paint: box.skipped ? box.paint : box.paintBehind(rects) };
    if (box.deferredIn) look.frame = box.deferredIn.frame;
    if (!(node instanceof Text)) look.isPicture = true;
    else if (this.#pseudos.length) look.variants = this.#variantsOf(node, box, opening, rects);
    this.all.push({ run: [start, end, this.looks.add(look), rects], piece, box });
  }

  #variantsOf(node: Text, box: Box, opening: Box[], rects: Rect[]): Ink[] {
    const hostsFor = (pseudo: string): Box[] => {
      if (pseudo === "::first-letter") return opening;
      if (pseudo !== "::first-line") return isHighlighted(node, pseudo) ? [box] : [];
      const hosts: Box[] = [];
      for (let at: Box | undefined = box; at; at = at.parent) {
        if (at.display !== "inline" && at.style.color === box.style.color) hosts.push(at);
      }
      // Roughly: the first line is the one near the top of the box.
      const nearTop = ({ rect: [left, top, right], style }: Box): Rect => [
        left,
        top,
        right,
        top + pixels(style.paddingTop) + 2 * pixels(style.fontSize),
      ];
      return hosts.filter(
        (host) => this.#variant(host, pseudo) && rects.some((rect) => meet(rect, nearTop(host))),
      );
    };
    return this.#pseudos.flatMap((pseudo) =>
      hostsFor(pseudo).flatMap((host) => this.#variant(host, pseudo) ?? []),
    );
  }

  #variant(host: Box, pseudo: string): Ink | undefined {
    const known = this.#variants.get(host) ?? new Map<string, Ink | undefined>();
    if (!known.has(pseudo)) this.#variants.set(host, known.set(pseudo, variantOf(host, pseudo)));
    return known.get(pseudo);
  }

  /** The blocks whose first letter stands at `start`. */
  #opened(piece: Piece, start: number): Box[] {
    const boxes: Box[] = [];
    let from = start;
    for (let place: Place | undefined = piece.place; place; place = place.parent) {
      for (; from > place.start; from--)
        if (DRAWN.test(this.#text[from - 1] as string)) return boxes;
      const box = this.#boxes.of(place);
      if (box.display !== "inline") boxes.push(box);
    }
    return boxes;
  }
}

function lengthToLastDrawn(text: string): number {
  const characters = text.trimEnd();
  let end = characters.length;
  const lastOf = () => (/[\udc00-\udfff]/.test(characters[end - 1] ?? "") ? 2 : 1);
  while (end > 0 && !DRAWN.test(characters.slice(end - lastOf(), end))) end -= lastOf();
  return end;
}
