/** Measures how spans of a reading are laid out. It judges nothing. */

import { mostLayoutSteps } from "../../../verifier/aicpm/_readers/html_rules.json";
import type { PageData, Place, Reading } from "../dom/read.ts";
import { atOnce, inSlices } from "../dom/slices.ts";
import type { MeasuredLayout, Span } from "../python/wire.ts";
import * as words from "../words/failure.ts";
import { Boxes } from "./boxes.ts";
import { Drawings } from "./drawings.ts";
import { canvasColour } from "./looks.ts";
import { rounded } from "./rects.ts";
import { type Measured, Runs } from "./runs.ts";
import { countRules, type Usage, usageIn } from "./sheets.ts";
import { Surroundings } from "./surroundings.ts";
import { Zones } from "./zones.ts";

export interface Measurement {
  layout: MeasuredLayout;
  runs: Measured[];
  usage: Usage;
  rules: number;
  sources: Set<Element>;
  /** The text moved between two slices, so the rectangles do not belong together. */
  hasShifted: boolean;
}

const ITEMS_PER_STEP = 16;
const RETRIES_MS = [50, 200, 400];

/** Where Python will most likely find chunks: from marker to marker, and from link to link. */
export function markedSpans({ data }: Reading): Span[] {
  const extents = new Map<string, Span>();
  for (const [id, start, end] of data.markers) {
    const [first, last] = extents.get(id) ?? [start, end];
    if (start < end) extents.set(id, [Math.min(first, start), Math.max(last, end)]);
  }
  return [...extents.values(), ...spansBeforeLinks(data)];
}

/** Most passages begin at the last link, and the others at their own paragraph's start. */
function spansBeforeLinks({ text, signatureLinks }: PageData): Span[] {
  const shown = signatureLinks.filter(([, , end]) => end).sort((a, b) => a[1] - b[1]);
  return shown.flatMap(([, start], index): Span[] => {
    const from = shown[index - 1]?.[2] ?? text.lastIndexOf("\n", start - 1) + 1;
    return from < start ? [[from, start]] : [];
  });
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

/** Yields now and then. A `glance` looks only at a few elements, and does not read the sheets. */
export function* measure(
  reading: Reading,
  spans: Span[],
  glance?: { places: Place[]; usage: Usage },
): Generator<void, Measurement> {
  const rules = countRules(reading.roots);
  const usage = glance?.usage ?? (yield* usageIn(spans.length ? reading.roots : []));
  const boxes = new Boxes(reading, usage);
  const runs = new Runs(boxes, reading);
  const zones = new Zones(runs.all, boxes.clips);
  const drawings = new Drawings(zones);
  const surroundings = new Surroundings(boxes, drawings);

  function* survey(): Generator<void, MeasuredLayout["spans"]> {
    const measured = yield* runs.measure(spans);
    if (!runs.all.length) return measured;
    yield* each(measured, (span) => zones.add(span));
    const isInside = insideOf(spans, reading.data.text);
    yield* each(glance?.places ?? reading.places, (place) =>
      surroundings.examine(place, isInside(place.start) || isInside(place.end)),
    );
    const runsOf = Map.groupBy(runs.all.keys(), (index) => runs.all[index]?.piece);
    yield* each(glance ? [] : [...reading.pieces, ...reading.unread], (piece) =>
      surroundings.examineText(piece, runsOf.get(piece) ?? [], isInside(piece.start)),
    );
    return measured;
  }

  const work = survey();
  let hasShifted = false;
  let step = work.next();
  for (; !step.done; step = work.next()) {
    if (zones.work > mostLayoutSteps)
      throw new RangeError(words.tooIntricate({ count: mostLayoutSteps }));
    if (!(yield)) continue;
    boxes.ruler.reset();
    hasShifted ||= runs.haveMoved();
  }
  const { looks } = runs;
  // Most clips are those of other parts of the page, which may move at any time.
  const used = new Set([0, ...[...looks.items, ...drawings.all].map(({ clip }) => clip)]);
  for (const index of used) used.add(boxes.clips[index]?.parent ?? 0);
  const layout: MeasuredLayout = {
    viewport: boxes.ruler.viewport,
    canvas: canvasColour(),
    isFramed: window !== window.top,
    clips: Object.fromEntries([...boxes.clips.entries()].filter(([index]) => used.has(index))),
    layers: looks.layers.items,
    looks: looks.items,
    runs: runs.all.map(({ span, look, lines }) => [...span, look, lines.map(rounded)]),
    spans: step.value,
    partings: spans.flat().filter((edge) => runs.isParted(edge)),
    insertions: surroundings.insertions,
    drawings: drawings.all,
  };
  return { layout, runs: runs.all, usage, rules, sources: drawings.sources, hasShifted };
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
