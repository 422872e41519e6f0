/** Measures how spans of a reading are laid out. It judges nothing. */

import { mostLayoutSteps } from "../../../verifier/aicpm/_readers/html_rules.json";
import type { Piece, Place, Reading } from "../dom/read.ts";
import { atOnce, inSlices } from "../dom/slices.ts";
import type { Span } from "../python/commands.ts";
import { loopsIn } from "./animations.ts";
import { Boxes } from "./boxes.ts";
import type { Layout } from "./layout.ts";
import { pseudosIn } from "./pseudos.ts";
import { type Measured, Runs } from "./runs.ts";
import { Things } from "./things.ts";
import { Zones } from "./zones.ts";

export interface Measurement {
  layout: Layout;
  runs: Measured[];
  pseudos: string[];
  sources: Set<Element>;
  /** The text moved between two slices, so the rectangles do not belong together. */
  hasShifted: boolean;
}

/** Limits a measurement to a few elements, and spares reading the style sheets. */
export interface Shortcut {
  places: Place[];
  pseudos: string[];
}

const ITEMS_PER_STEP = 16;
const RETRIES_MS = [50, 200, 400];

/** From each chunk's first marker to its last: where Python will most likely find it. */
export function markedSpans({ data }: Reading): Span[] {
  const extents = new Map<string, Span>();
  for (const [id, start, end] of data.markers) {
    const [first, last] = extents.get(id) ?? [start, end];
    if (start < end) extents.set(id, [Math.min(first, start), Math.max(last, end)]);
  }
  return [...extents.values()];
}

/** In slices while the page holds still, and in one go if it will not. */
export async function measureSteadily(reading: Reading, spans: Span[]): Promise<Measurement> {
  for (const pause of RETRIES_MS) {
    const measurement = await inSlices(measure(reading, spans));
    if (!measurement.hasShifted) return measurement;
    await new Promise((wake) => setTimeout(wake, pause));
  }
  return atOnce(measure(reading, spans));
}

/** Yields now and then, for `inSlices`. */
export function* measure(
  reading: Reading,
  spans: Span[],
  shortcut?: Shortcut,
): Generator<void, Measurement> {
  const pseudos = shortcut?.pseudos ?? (spans.length ? yield* pseudosIn(reading.roots) : []);
  const boxes = new Boxes(reading.places, loopsIn(reading.roots));
  const runs = new Runs(boxes, reading.pieces, reading.data.text, pseudos);
  const zones = new Zones(boxes.frames);
  const things = new Things(boxes, zones, runs.all);

  let frames: Layout["frames"] = [];
  let paints: Layout["paints"] = [];

  function* survey(): Generator<void, Layout["spans"]> {
    const measured = yield* runs.measure(spans);
    // Python needs only those that the text is in.
    [frames, paints] = [[...boxes.frames], [...boxes.paints.items]];
    if (!runs.all.length) return measured;
    yield* each(measured, (span) => zones.add(runs.all, span));
    const isInside = insideOf(spans, reading.data.text);
    yield* each(shortcut?.places ?? reading.places, (place) =>
      things.examine(place, isInside(place.start) || isInside(place.end)),
    );
    const runsOf = Map.groupBy(runs.all.keys(), (index) => runs.all[index]?.piece);
    const texts: Piece[] = shortcut ? [] : [...reading.pieces, ...reading.unread];
    yield* each(texts, (piece) =>
      things.examineText(piece, runsOf.get(piece) ?? [], isInside(piece.start)),
    );
    return measured;
  }

  const work = survey();
  let hasShifted = false;
  let step = work.next();
  for (; !step.done; step = work.next()) {
    if (zones.work > mostLayoutSteps)
      throw new RangeError(
        `The page is over the limit of ${mostLayoutSteps.toLocaleString("en")} steps to compare the boxes of a layout.`,
      );
    if (!(yield)) continue;
    boxes.ruler.reset();
    hasShifted ||= runs.haveMoved();
  }
  const layout: Layout = {
    viewport: boxes.ruler.viewport,
    canvas: boxes.canvas,
    frames,
    paints,
    looks: runs.looks.items,
    runs: runs.all.map(({ run }) => run),
    spans: step.value,
    insertions: things.insertions,
    things: things.all,
  };
  return { layout, runs: runs.all, pseudos, sources: things.sources, hasShifted };
}

function* each<Item>(items: Item[], visit: (item: Item) => void): Generator<void> {
  for (const [index, item] of items.entries()) {
    visit(item);
    if (index % ITEMS_PER_STEP === ITEMS_PER_STEP - 1) yield;
  }
}

/** Whether an offset is in a span, or only spaces lie between. */
function insideOf(spans: Span[], text: string): (offset: number) => boolean {
  const isInside = new Uint8Array(text.length + 1);
  const isSpace = (at: number) => /[^\S\n]/.test(text[at] ?? "");
  let reached = 0;
  for (let [start, end] of spans.toSorted(([one], [other]) => one - other)) {
    if (end < reached) continue;
    while (start > reached && isSpace(start - 1)) start--;
    while (isSpace(end)) end++;
    isInside.fill(1, Math.max(start, reached), end + 1);
    reached = end + 1;
  }
  return (offset) => isInside[offset] === 1;
}
