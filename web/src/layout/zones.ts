/** The area from each span's first character to its last, in which nothing else belongs. */

import type { Frame, Layout, Rect } from "./layout.ts";
import { around, coreOf, isEmpty, meet } from "./rects.ts";
import type { Measured } from "./runs.ts";

/** Either one line of a run, or the room between two runs' lines. */
export interface Zone {
  rect: Rect;
  frame: number;
  runs: [first: number, last: number];
  isText: boolean;
  /** The measured span that it is part of, as runs. */
  span: [first: number, afterLast: number];
}

const ROW_HEIGHT = 256;
const MOST_ROWS = 4_096;
const [FILING_STEPS, MEETING_STEPS] = [50, 10];

export class Zones {
  /** Zones filed and zones compared, so far. */
  work = 0;
  readonly #rows = new Map<number, Zone[]>();
  readonly #frames: Frame[];

  constructor(frames: Frame[]) {
    this.#frames = frames;
  }

  add(runs: Measured[], [, , first, afterLast]: Layout["spans"][number]): void {
    const span: Zone["span"] = [first, afterLast];
    let previous: { rect: Rect; index: number; of: Measured } | undefined;
    for (let index = first; index < afterLast; index++) {
      const of = runs[index] as Measured;
      const frame = of.box.inner;
      for (const line of of.box.skipped ? [] : of.run[3]) {
        if (isEmpty(line)) continue;
        const rect = coreOf(line);
        this.#file({ rect, frame, runs: [index, index], isText: true, span });
        for (const room of previous ? roomBetween(previous.rect, rect, previous.of, of) : []) {
          this.#file({
            rect: room,
            frame,
            runs: [previous?.index ?? index, index],
            isText: false,
            span,
          });
        }
        previous = { rect, index, of };
      }
    }
  }

  /** A quick test, before any style is read. */
  areNear(rect: Rect, ignores?: (zone: Zone) => boolean): boolean {
    const isMet = (zone: Zone) => meet(zone.rect, rect) && !ignores?.(zone);
    return this.#rowsAt(rect).some((zones) => zones.some(isMet));
  }

  /** What a frame hides of either, the other does not meet. */
  *metBy(rect: Rect, frame: number): Generator<[Zone, Rect]> {
    for (const zone of new Set(this.#rowsAt(rect).flat())) {
      if (!meet(zone.rect, rect)) continue;
      this.work += MEETING_STEPS;
      let [own, other, ownFrame, otherFrame] = [rect, zone.rect, frame, zone.frame];
      while (ownFrame !== otherFrame && Math.max(ownFrame, otherFrame) > 0) {
        if (ownFrame > otherFrame) [own, ownFrame] = this.#clipped(own, ownFrame);
        else [other, otherFrame] = this.#clipped(other, otherFrame);
      }
      if (!isEmpty(own) && !isEmpty(other) && meet(own, other)) yield [zone, own];
    }
  }

  #clipped(rect: Rect, index: number): [Rect, number] {
    const { parent, box, clips, shape } = this.#frames[index] as Frame;
    const { min, max } = Math;
    const [xs, ys] = [shape?.map(([x]) => x), shape?.map(([, y]) => y)];
    const [left, top, right, bottom] =
      xs && ys ? [min(...xs), min(...ys), max(...xs), max(...ys)] : box;
    const clipped: Rect = [...rect];
    if (clips[0] || shape) [clipped[0], clipped[2]] = [max(rect[0], left), min(rect[2], right)];
    if (clips[1] || shape) [clipped[1], clipped[3]] = [max(rect[1], top), min(rect[3], bottom)];
    return [clipped, parent];
  }

  #rowsAt(rect: Rect): Zone[][] {
    const [first, last] = rowsOf(rect);
    const count = last - first + 1;
    const rows =
      count <= this.#rows.size
        ? Array.from({ length: count }, (_, n) => first + n)
        : [...this.#rows.keys()];
    const found = rows.map((row) => this.#rows.get(row) ?? []);
    for (const { length } of found) this.work += 1 + length;
    return found;
  }

  #file(zone: Zone): void {
    this.work += FILING_STEPS;
    if (isEmpty(zone.rect)) return;
    const [first, last] = rowsOf(zone.rect);
    for (let row = first; row <= Math.min(last, first + MOST_ROWS); row++) {
      const zones = this.#rows.get(row);
      if (zones) zones.push(zone);
      else this.#rows.set(row, [zone]);
    }
  }
}

function rowsOf([, top, , bottom]: Rect): [number, number] {
  return [Math.floor(top / ROW_HEIGHT), Math.floor(bottom / ROW_HEIGHT)];
}

/** The gap on one line, or the rest of one line, the start of the next and the room between. */
function roomBetween(one: Rect, next: Rect, before: Measured, after: Measured): Rect[] {
  const isOneBlock = before.piece.block === after.piece.block;
  const { flow, style } = after.box;
  const { min, max } = Math;
  if (flow === "cell" && !isOneBlock) return [];
  if (one[1] < next[3] && next[1] < one[3]) {
    return [
      [min(one[2], next[2]), max(one[1], next[1]), max(one[0], next[0]), min(one[3], next[3])],
    ];
  }
  if (!isOneBlock || flow === "code") return [];
  if (style.writingMode !== "horizontal-tb") {
    const isOneColumn = one[0] < next[2] && next[0] < one[2];
    return isOneColumn ? [[one[0], min(one[3], next[3]), one[2], max(one[1], next[1])]] : [];
  }
  if (next[1] < one[1]) return [];
  let block = after.box;
  while (block.parent && /^(inline|contents)$/.test(block.display)) block = block.parent;
  const [left, , right] = flow === "columns" ? around(one, next) : block.rect;
  const isRtl = block.style.direction === "rtl";
  return [
    [isRtl ? left : one[2], one[1], isRtl ? one[0] : right, one[3]],
    // Not above what follows the last line, or below what precedes the first: a footnote's number.
    [isRtl ? next[0] : one[0], one[3], isRtl ? one[2] : next[2], next[1]],
    [isRtl ? next[2] : left, next[1], isRtl ? right : next[0], next[3]],
  ];
}
