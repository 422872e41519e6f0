/** A quick second look at the passages in view. Styles can change with no event at all. */

import type { Reading } from "../dom/read.ts";
import type { Span } from "../python/commands.ts";
import type { Layout, Rect } from "./layout.ts";
import { type Measurement, measure } from "./measure.ts";
import { around, grown, meet, Ruler } from "./rects.ts";

type MeasuredSpan = Layout["spans"][number];

/** Whether they are drawn differently than they were measured. Yields now and then. */
export function* looksDifferent(reading: Reading, last: Measurement): Generator<void, boolean> {
  const ruler = new Ruler();
  ruler.reset();
  const window = grown(ruler.viewport, 50);
  const inView = last.layout.spans.filter((span) => isInView(last, span, window, ruler));
  if (!inView.length) return false;

  const spans = inView.map(([start, end]): Span => [start, end]);
  const [first, final] = spans.reduce(([a, b], [c, d]) => [Math.min(a, c), Math.max(b, d)]);
  const places = reading.places.filter(({ start, end }) => start <= final && first <= end);
  const now = yield* measure(reading, spans, { places, pseudos: last.pseudos });
  const isNew = (element: Element) => !last.sources.has(element);
  return (
    [...now.sources].some(isNew) ||
    inView.some(
      (span, index) =>
        likeness(last.layout, span) !==
        likeness(now.layout, now.layout.spans[index] as MeasuredSpan),
    )
  );
}

function isInView(
  { layout, runs }: Measurement,
  [, , first, afterLast]: MeasuredSpan,
  window: Rect,
  ruler: Ruler,
): boolean {
  const [one, other] = [runs[first], runs[afterLast - 1]];
  if (!one || !other || first === afterLast) return false;
  const [top, bottom] = [one.run[3][0], other.run[3].at(-1)];
  const isWhereItWas = top && bottom && !scrolls(layout, one.box.inner);
  const rect = isWhereItWas
    ? around(top, bottom)
    : around(ruler.boxOf(one.piece.block), ruler.boxOf(other.piece.block));
  return meet(grown(rect, 1), window);
}

/** All that was measured of a span, in a form that scrolling does not change. */
function likeness(layout: Layout, [start, end, first, afterLast]: MeasuredSpan): string {
  const runs = layout.runs.slice(first, afterLast).map(([, , index, rects]) => {
    const { paint, frame, ...look } = layout.looks[index] as Layout["looks"][number];
    const paints = chainOf(layout.paints, paint).map(({ parent: _, ...own }) => own);
    const frames = chainOf(layout.frames, frame).map(({ box, clips, shape }) => [
      sizeOf(box),
      clips,
      shape?.map(([x, y]) => [x - box[0], y - box[1]]),
    ]);
    return [look, paints, frames, scrolls(layout, frame) ? rects.map(sizeOf) : rects];
  });
  return JSON.stringify([
    runs,
    layout.insertions.filter(({ offset }) => start <= offset && offset <= end),
  ]);
}

function scrolls({ frames }: Layout, frame: number): boolean {
  return chainOf(frames, frame).some(({ slack, isViewport }) => isViewport || slack?.some(Boolean));
}

function chainOf<Link extends { parent: number }>(links: Link[], index: number): Link[] {
  const chain: Link[] = [];
  for (let link = links[index]; link; link = links[link.parent]) chain.push(link);
  return chain;
}

function sizeOf([left, top, right, bottom]: Rect): number[] {
  return [right - left, bottom - top];
}
