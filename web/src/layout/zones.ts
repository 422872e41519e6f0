/** The area from each span's first letter to its last, in which nothing else belongs. */

import type { Clip, MeasuredSpan } from "../python/wire.ts";
import type { Box } from "./boxes.ts";
import type { Rect } from "./rects.ts";
import { isEmpty, lettersOf, meet } from "./rects.ts";
import { blockOf, type Measured } from "./runs.ts";

/** How far from its letters a zone lies. Each kind of drawing counts up to some distance. */
export const [LETTERS, ROOM, WORDS, MARGIN] = [0, 1, 2, 3];

export interface Zone {
  rect: Rect;
  run: number;
  box: Box;
  span: MeasuredSpan;
  distance: number;
  /** Between two words of one line. */
  isGap: boolean;
}

const ROW_HEIGHT = 128;
const NEAR = 4.5; // times the height of letters, or three lines. Further off only words count.
const MOST_ROWS = 4_096;
const [FILING_STEPS, MEETING_STEPS] = [50, 10];

export class Zones {
  /** Zones filed and zones compared, so far. */
  work = 0;
  readonly #rows = new Map<number, Zone[]>();
  #room: Room | undefined;

  constructor(
    readonly runs: Measured[],
    readonly clips: Clip[],
  ) {}

  add(span: MeasuredSpan): void {
    let lastLine: Rect | undefined;
    let earlier: Measured | undefined;
    for (let run = span[2]; run < span[3]; run++) {
      const own = this.runs[run] as Measured;
      const file = (distance: number, rect: Rect, isGap = false) =>
        this.#file({ rect, run, box: own.box, span, distance, isGap });
      if (own.box.skipped) continue;
      const isAcross = !own.box.css("writing-mode");
      for (const rect of own.lines.filter((line) => !isEmpty(line)).map(lettersOf)) {
        const one = lastLine ?? rect;
        const isOneBlock = earlier?.piece.block === own.piece.block;
        const { min, max } = Math;
        file(LETTERS, rect);
        if (earlier && one[1] < rect[3] && rect[1] < one[3]) {
          const [left, right] = [min(one[2], rect[2]) + 1, max(one[0], rect[0]) - 1];
          const gap: Rect = [left, max(one[1], rect[1]), right, min(one[3], rect[3])];
          file(isOneBlock ? ROOM : MARGIN, gap, true);
        } else if (isOneBlock && one[1] < rect[1] && isAcross) {
          this.#roomAround(own).atABreak(one, rect, file);
        }
        lastLine = rect;
        earlier = own;
      }
      const letter = earlier === own && isAcross && lastLetterOf(own);
      if (lastLine && letter) this.#roomAround(own).atTheEnd(lastLine, letter, file);
    }
  }

  /** What a clip hides of either, the other does not meet. */
  *metBy(rect: Rect, clip: number, counts: (zone: Zone) => boolean): Generator<[Zone, Rect]> {
    const [first, last] = [rowAt(rect[1]), rowAt(rect[3])];
    const isTall = last - first >= this.#rows.size;
    const rows = isTall
      ? this.#rows.keys()
      : Array.from({ length: last - first + 1 }, (_, n) => first + n);
    for (const row of rows) {
      for (const zone of this.#rows.get(row) ?? []) {
        this.work++;
        if (!meet(zone.rect, rect) || !counts(zone)) continue;
        this.work += MEETING_STEPS;
        let [own, other, at, otherAt] = [rect, zone.rect, clip, zone.box.inner];
        while (at !== otherAt && Math.max(at, otherAt) > 0) {
          if (at > otherAt) [own, at] = this.#clipped(own, at);
          else [other, otherAt] = this.#clipped(other, otherAt);
        }
        if (!isEmpty(own) && !isEmpty(other) && meet(own, other)) yield [zone, own];
      }
    }
  }

  #roomAround({ box }: Measured): Room {
    const block = blockOf(box);
    if (this.#room?.block !== block) this.#room = new Room(block);
    return this.#room;
  }

  #clipped(rect: Rect, index: number): [Rect, number] {
    const { parent, rect: edges, axes } = this.clips[index] as Clip;
    const clamp = (edge: number, side: number) =>
      axes[side % 2]
        ? (side < 2 ? Math.max : Math.min)(edge, (edges[side] as number) + (side < 2 ? 1 : -1))
        : edge;
    return [rect.map(clamp) as Rect, parent];
  }

  #file(zone: Zone): void {
    this.work += FILING_STEPS;
    if (isEmpty(zone.rect)) return;
    const [first, last] = [rowAt(zone.rect[1]), rowAt(zone.rect[3])];
    for (let row = first; row <= Math.min(last, first + MOST_ROWS); row++)
      if (!this.#rows.get(row)?.push(zone)) this.#rows.set(row, [zone]);
  }
}

const rowAt = (y: number) => Math.floor(y / ROW_HEIGHT);

type File = (distance: number, rect: Rect) => void;

/** The room beside a block's lines. Its lengths are read once, since reading is slow. */
class Room {
  readonly #isInColumns: boolean;
  readonly #isRtl: boolean;
  readonly #padding: number;
  /** Inside its borders, which are no sign. */
  readonly #left: number;
  readonly #right: number;

  constructor(readonly block: Box) {
    this.#isInColumns = Boolean(
      block.find((at) => at.css("column-count") || at.css("column-width")),
    );
    this.#isRtl = Boolean(block.css("direction"));
    this.#padding = block.px("padding-left");
    this.#left = block.rect[0] + block.px("border-left-width");
    this.#right = block.rect[2] - block.px("border-right-width");
  }

  /** The rest of one line and the start of the next, half a line beyond, and what lies between. */
  atABreak(one: Rect, next: Rect, file: File): void {
    const left = this.#isInColumns ? Math.min(one[0], next[0]) : this.block.rect[0];
    const right = this.#isInColumns ? Math.max(one[2], next[2]) : this.block.rect[2];
    const ends = this.#isRtl ? next : one;
    const begins = this.#isRtl ? one : next;
    const beyond = (one[3] - one[1]) / 2;
    const first = this.#left + Math.max(this.#padding - beyond, 1); // past a gutter's rule
    const near = NEAR * (one[3] - one[1]);
    file(ROOM, [ends[2], ends[1], Math.min(right, this.#right - 1, ends[2] + near), ends[3]]);
    file(ROOM, [Math.max(left, first, begins[0] - near), begins[1], begins[0], begins[3]]);
    file(WORDS, [ends[2], ends[1], right, ends[3]]);
    file(WORDS, [left, begins[1], begins[0], begins[3]]);
    file(MARGIN, [right, ends[1], right + beyond, ends[3]]);
    file(MARGIN, [left - beyond, begins[1], left, begins[3]]);
    file(MARGIN, [ends[0], one[3], begins[2], next[1]]);
  }

  /** A block's end is guarded as a line's, but only near its letters, since buttons stand beyond. */
  atTheEnd(line: Rect, lastLetter: string, file: File): void {
    const near = NEAR * (line[3] - line[1]);
    const from = this.#isRtl ? line[0] - near : line[2];
    // Wordless paint matters only after a digit, and a next cell's words are its own.
    const isDigit = /\p{N}/u.test(lastLetter);
    const isLast = !this.block.place.element.nextElementSibling;
    const cut = (edge: number) => Math.min(Math.max(edge, from), from + near);
    this.atABreak(line, line, (distance, room) => {
      if (distance === ROOM ? isDigit : distance === WORDS || isLast)
        file(distance, [cut(room[0]), room[1], cut(room[2]), room[3]]);
    });
  }
}

/** Nothing if more text follows in its block. */
function lastLetterOf({ box, span }: Measured): string | undefined {
  return /^(.)[^\S\n]*(\n|$)/.exec(box.all.text.slice(span[1] - 1))?.[1];
}
