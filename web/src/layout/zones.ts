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

  constructor(
    readonly runs: Measured[],
    readonly clips: Clip[],
  ) {}

  add(span: MeasuredSpan): void {
    let last: [Rect, Measured] | undefined;
    for (let run = span[2]; run < span[3]; run++) {
      const own = this.runs[run] as Measured;
      const file = (distance: number, rect: Rect, isGap = false) =>
        this.#file({ rect, run, box: own.box, span, distance, isGap });
      if (own.box.skipped) continue;
      for (const rect of own.lines.filter((line) => !isEmpty(line)).map(lettersOf)) {
        const [one = rect, earlier] = last ?? [];
        const isOneBlock = earlier?.piece.block === own.piece.block;
        const { min, max } = Math;
        file(LETTERS, rect);
        if (earlier && one[1] < rect[3] && rect[1] < one[3]) {
          const [left, right] = [min(one[2], rect[2]) + 1, max(one[0], rect[0]) - 1];
          const gap: Rect = [left, max(one[1], rect[1]), right, min(one[3], rect[3])];
          file(isOneBlock ? ROOM : MARGIN, gap, true);
        } else if (isOneBlock && one[1] < rect[1] && !own.box.css("writing-mode")) {
          for (const [distance, room] of roomAtABreak(one, rect, own)) file(distance, room);
        }
        last = [rect, own];
      }
      if (last?.[1] === own) for (const room of roomAtTheEnd(...last)) file(...room);
    }
  }

  /** What a clip hides of either, the other does not meet. */
  *metBy(rect: Rect, clip: number, counts: (zone: Zone) => boolean): Generator<[Zone, Rect]> {
    const [first, last] = rowsOf(rect);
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
    const [first, last] = rowsOf(zone.rect);
    for (let row = first; row <= Math.min(last, first + MOST_ROWS); row++)
      if (!this.#rows.get(row)?.push(zone)) this.#rows.set(row, [zone]);
  }
}

function rowsOf([, top, , bottom]: Rect): [number, number] {
  return [Math.floor(top / ROW_HEIGHT), Math.floor(bottom / ROW_HEIGHT)];
}

/** The rest of one line and the start of the next, half a line beyond, and what lies between. */
function roomAtABreak(one: Rect, next: Rect, { box }: Measured): [number, Rect][] {
  const block = blockOf(box);
  const isInColumns = block.find((at) => at.css("column-count") || at.css("column-width"));
  const [left, , right] = isInColumns
    ? [Math.min(one[0], next[0]), 0, Math.max(one[2], next[2])]
    : block.rect;
  const [ends, begins] = block.css("direction") ? [next, one] : [one, next];
  const beyond = (one[3] - one[1]) / 2;
  // The block's own borders are no sign, and nor is a gutter's rule in its padding.
  const gutter = block.px("border-left-width") + Math.max(block.px("padding-left") - beyond, 1);
  const [first, last] = [
    block.rect[0] + gutter,
    block.rect[2] - block.px("border-right-width") - 1,
  ];
  const near = NEAR * (one[3] - one[1]);
  return [
    [ROOM, [ends[2], ends[1], Math.min(right, last, ends[2] + near), ends[3]]],
    [ROOM, [Math.max(left, first, begins[0] - near), begins[1], begins[0], begins[3]]],
    [WORDS, [ends[2], ends[1], right, ends[3]]],
    [WORDS, [left, begins[1], begins[0], begins[3]]],
    [MARGIN, [right, ends[1], right + beyond, ends[3]]],
    [MARGIN, [left - beyond, begins[1], left, begins[3]]],
    [MARGIN, [ends[0], one[3], begins[2], next[1]]],
  ];
}

/** A block's end is guarded as a line's, but only near its letters, since buttons stand beyond. */
function roomAtTheEnd(line: Rect, run: Measured): [number, Rect][] {
  const [, last] = /^(.)[^\S\n]*(\n|$)/.exec(run.box.all.text.slice(run.span[1] - 1)) ?? [];
  if (!last || run.box.css("writing-mode")) return [];
  const [block, near] = [blockOf(run.box), NEAR * (line[3] - line[1])];
  const from = block.css("direction") ? line[0] - near : line[2];
  // Wordless paint matters only after a digit, and a next cell's words are its own.
  const [isDigit, isLast] = [/\p{N}/u.test(last), !block.place.element.nextElementSibling];
  const cut = (edge: number, side: number) =>
    side % 2 ? edge : Math.min(Math.max(edge, from), from + near);
  return roomAtABreak(line, line, run)
    .filter(([distance]) => (distance === ROOM ? isDigit : distance === WORDS || isLast))
    .map(([distance, room]) => [distance, room.map(cut) as Rect]);
}
