/** Measures the text in the spans that were asked for. */

import { firstEndingAfter } from "../dom/ranges.ts";
import type { Piece, Reading } from "../dom/read.ts";
import type { Look, MeasuredSpan, Span } from "../python/wire.ts";
import type { Box, Boxes } from "./boxes.ts";
import { Looks } from "./looks.ts";
import type { Rect } from "./rects.ts";
import { isEmpty, lettersOf, rounded } from "./rects.ts";
import { isHighlighted } from "./sheets.ts";

/** A text node's share of a span, without the space around it. */
export interface Measured {
  span: Span;
  look: number;
  lines: Rect[];
  piece: Piece;
  box: Box;
}

const DRAWN = /[^\p{White_Space}\p{Default_Ignorable_Code_Point}]/u;
const UNDRAWN_END = /[\p{White_Space}\p{Default_Ignorable_Code_Point}]{0,64}$/u;
const FIRST_LETTER = /^\p{P}*.\p{M}*\p{P}*/u;
const UNMEASURED_LETTER = { placement: "a first letter that this browser does not measure" };
const RUNS_PER_STEP = 16;

export class Runs {
  readonly all: Measured[] = [];
  readonly looks = new Looks();
  readonly #boxes: Boxes;
  readonly #reading: Reading;
  readonly #restyling: string[];

  constructor(boxes: Boxes, reading: Reading) {
    this.#boxes = boxes;
    this.#reading = reading;
    this.#restyling = boxes.pseudos.filter((name) => !/^(before|after|scroll-)/.test(name));
  }

  /** Spans may overlap, so the text is cut at all their edges and measured once. */
  *measure(spans: Span[]): Generator<void, MeasuredSpan[]> {
    const { pieces } = this.#reading;
    const change = new Map<number, number>();
    for (const [start, end] of spans) {
      change.set(start, (change.get(start) ?? 0) + 1);
      change.set(end, (change.get(end) ?? 0) - 1);
    }
    const runsBefore = new Map<number, number>();
    let [depth, previous, steps] = [0, 0, 0];
    for (const edge of [...change.keys()].sort((one, other) => one - other)) {
      for (let index = depth ? firstEndingAfter(pieces, previous) : Infinity; ; index++) {
        const piece = pieces[index];
        if (!piece || piece.start >= edge) break;
        this.#measurePiece(piece, Math.max(piece.start, previous), Math.min(piece.end, edge));
        if (++steps % RUNS_PER_STEP === 0) yield;
      }
      runsBefore.set(edge, this.all.length);
      depth += change.get(edge) ?? 0;
      previous = edge;
    }
    const runAt = (edge: number) => runsBefore.get(edge) ?? 0;
    return spans.map(([from, to]) => [from, to, runAt(from), runAt(to)]);
  }

  /** Whatever shifts a page shifts the first run or the latest. */
  haveMoved(): boolean {
    const hasMoved = ({ piece, box, span, lines }: Measured) =>
      String(this.#linesOf(piece, box, span).map(rounded)) !== String(lines.map(rounded));
    return [this.all[0], this.all.at(-1)].some((run) => run && hasMoved(run));
  }

  /** Whether the two letters at an offset stand apart on one line, though no space parts them. */
  isParted(edge: number): boolean {
    const { pieces, data } = this.#reading;
    if (!/^\S\S$/.test(data.text.slice(edge - 1, edge + 1))) return false;
    const [one, other] = [edge - 1, edge].map((at) => {
      const { node, start = 0 } = pieces[firstEndingAfter(pieces, at)] ?? {};
      return node && this.#boxes.ruler.linesOf(node, at - start, at - start + 1).map(lettersOf)[0];
    });
    if (!one || !other || one[3] <= other[1] || other[3] <= one[1]) return false;
    return Math.max(one[0] - other[2], other[0] - one[2]) > one[3] - one[1];
  }

  #measurePiece(piece: Piece, from: number, to: number): void {
    const text = this.#reading.data.text.slice(from, to);
    const lead = text.search(DRAWN);
    if (lead < 0) return;
    const trimmed = text.trimEnd();
    const start = from + lead;
    const end = from + trimmed.length - (UNDRAWN_END.exec(trimmed.slice(-64))?.[0].length ?? 0);
    const box = this.#boxes.of(piece.place).holderOf(piece.node);
    const look: Look = { ...this.looks.of(box), element: box.label };
    if (!(piece.node instanceof Text)) look.isPicture = true;
    const variants = this.#variants(look, box, piece.node);
    let initials = this.#restyling.includes("first-letter") ? this.#openedAt(box, start) : [];
    if (initials.length && this.#isLeftOutOfRanges(piece.node)) {
      look.layer = this.looks.layers.add({ parent: look.layer, unusual: UNMEASURED_LETTER });
      initials = [];
    }
    // A styled first letter is drawn apart from the rest of its text node.
    const cut = initials.length
      ? Math.min(start + (FIRST_LETTER.exec(text.slice(lead))?.[0].length ?? 1), end)
      : start;
    const rest = cut + Math.max(text.slice(cut - from).search(DRAWN), 0);
    const add = (span: Span, all: (number | undefined)[]) => {
      const own = all.filter((index) => index !== undefined);
      const index = this.looks.add(own.length ? { ...look, variants: own } : look);
      this.all.push({ span, look: index, lines: this.#linesOf(piece, box, span), piece, box });
    };
    const asInitial = initials.map((host) => this.looks.variant(look, host, "first-letter"));
    if (cut > start) add([start, cut], [...variants, ...asInitial]);
    if (rest < end) add([rest, end], variants);
  }

  /** WebKit's ranges count from after a styled first letter, so they end too early. */
  #isLeftOutOfRanges(node: Node): boolean {
    if (navigator.vendor !== "Apple Computer, Inc." || !(node instanceof Text)) return false;
    return this.#boxes.ruler.linesOf(node, node.length - 1).every(isEmpty);
  }

  #variants(look: Look, box: Box, node: Node): (number | undefined)[] {
    return this.#restyling.flatMap((pseudo) => {
      if (!pseudo.startsWith("first-"))
        return isHighlighted(node, pseudo) ? this.looks.variant(look, box, pseudo) : [];
      const hosts = pseudo === "first-line" ? this.#openedAt(box, blockOf(box).place.start) : [];
      return hosts.map((host) => this.looks.variant(look, host, pseudo));
    });
  }

  /** The blocks in which no letter stands before `offset`. */
  #openedAt(box: Box, offset: number): Box[] {
    const blocks: Box[] = [];
    for (let at: Box | undefined = box; at; at = at.around) {
      for (; offset > at.place.start; offset--)
        if (DRAWN.test(this.#reading.data.text[offset - 1] as string)) return blocks;
      if (at.display !== "inline" && !at.pseudo) blocks.push(at);
    }
    return blocks;
  }

  #linesOf({ node, start: origin }: Piece, box: Box, [start, end]: Span): Rect[] {
    if (box.skipped) return box.deferredIn ? [box.deferredIn.rect] : [];
    const { ruler } = this.#boxes;
    const lines = ruler.linesOf(node, start - origin, end - origin);
    const edge = this.#boxes.clips[box.inner]?.rect[2] ?? Infinity;
    if (lines.every((line) => line[2] <= edge) || box.style.whiteSpace !== "pre-wrap") return lines;
    // Spaces hang over the end of a wrapped line, so its words are measured one by one.
    const words = this.#reading.data.text.slice(start, end).matchAll(/\S+/g);
    return [...words].reduce((joined: Rect[], { index, 0: { length } }) => {
      const from = start - origin + index;
      for (const word of ruler.linesOf(node, from, from + length)) {
        const line = joined.at(-1);
        if (line?.[1] === word[1] && line[2] <= word[2]) line[2] = word[2];
        else joined.push(word);
      }
      return joined;
    }, []);
  }
}

export function blockOf(box: Box): Box {
  return box.find(({ display }) => !/^(inline|contents|ruby)/.test(display)) ?? box;
}
