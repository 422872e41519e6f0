/** A quick second look at the passages in view. Styles can change with no event at all. */

import type { Reading } from "../dom/read.ts";
import type { Look, MeasuredLayout, MeasuredSpan, Span } from "../python/wire.ts";
import { type Measurement, measure } from "./measure.ts";
import type { Rect } from "./rects.ts";
import { grown, meet, Ruler } from "./rects.ts";
import { countRules } from "./sheets.ts";

/** Whether they are drawn differently than they were measured. Yields now and then. */
export function* looksDifferent(reading: Reading, last: Measurement): Generator<void, boolean> {
  if (countRules(reading.roots) !== last.rules) return true;
  const ruler = new Ruler();
  const window = grown(ruler.viewport, 50);
  const inView = last.layout.spans.filter(([, , first, afterLast]) => {
    const [top, bottom] = [last.runs[first], last.runs[afterLast - 1]].map((run) =>
      run && (scrolls(last.layout, run.box.inner) || !run.lines[0])
        ? [ruler.boxOf(run.piece.block)]
        : run?.lines,
    );
    return meet(
      [window[0], top?.[0]?.[1] ?? Infinity, window[2], bottom?.at(-1)?.[3] ?? 0],
      window,
    );
  });
  if (!inView.length) return false;

  const spans = inView.map(([start, end]): Span => [start, end]);
  const [first, final] = spans.reduce(([a, b], [c, d]) => [Math.min(a, c), Math.max(b, d)]);
  const places = reading.places.filter(({ start, end }) => start <= final && first <= end);
  const now = yield* measure(reading, spans, { places, usage: last.usage });
  const differs = (span: MeasuredSpan, index: number) =>
    summaryOf(last.layout, span) !== summaryOf(now.layout, now.layout.spans[index] as MeasuredSpan);
  return [...now.sources].some((element) => !last.sources.has(element)) || inView.some(differs);
}

/** All that was measured of a span, in a form that scrolling and renumbering do not change. */
function summaryOf(layout: MeasuredLayout, [start, end, first, afterLast]: MeasuredSpan): string {
  const sizeOf = ([left, top, right, bottom]: Rect) => [(right - left) >> 1, (bottom - top) >> 1];
  const spelledOut = ({ layer, clip, variants, ...look }: Look): unknown => [
    look,
    chainOf(layout.layers, layer).map(({ parent: _, area, ...own }) => [own, area?.radii]),
    chainOf(layout.clips, clip).map(({ rect, axes, radii }) => [sizeOf(rect), axes, radii]),
    variants?.map((index) => spelledOut(layout.looks[index] as Look)),
  ];
  const runs = layout.runs.slice(first, afterLast).map(([, , index, lines]) => {
    const look = layout.looks[index] as Look;
    return [spelledOut(look), scrolls(layout, look.clip) ? lines.map(sizeOf) : lines];
  });
  const isOwn = ({ offset, kind }: MeasuredLayout["insertions"][number]) =>
    start <= offset && offset <= end && kind !== "ruby" && kind !== "element";
  return JSON.stringify([runs, layout.insertions.filter(isOwn)]);
}

function scrolls({ clips }: MeasuredLayout, clip: number): boolean {
  return chainOf(clips, clip).some((own) => own.slack?.some(Boolean) ?? own !== clips[0]);
}

function chainOf<Link extends { parent: number }>(
  links: Record<number, Link>,
  index: number,
): Link[] {
  const chain: Link[] = [];
  for (let link = links[index]; link; link = links[link.parent]) chain.push(link);
  return chain;
}
