/** The colours that a linear gradient has behind some lines of text. */

import type { Colour, Rect } from "./layout.ts";
import { CLEAR, coloursIn, lengthOf, split } from "./values.ts";

/** One layer of a background, as computed. */
export interface Layer {
  image: string;
  size: string;
  position: string;
  repeat: string;
}

type Stop = { colour: Colour; at: number };

const SIDES: Record<string, number> = {
  "to top": 0,
  "to right": 90,
  "to bottom": 180,
  "to left": 270,
};
const SAMPLE_PX = 6;
const MOST_SAMPLES = 400;
/** Few shades between two stops, so that many runs share a few colours. */
const SHADES = 4;

/** Undefined for a gradient of another kind. */
export function coloursBehind(
  { image, size, position, repeat }: Layer,
  box: Rect,
  lines: Rect[],
): Colour[] | undefined {
  const [, isRepeating, list] = /^(repeating-)?linear-gradient\((.*)\)$/.exec(image) ?? [];
  const items = split(list ?? "");
  const heading = coloursIn(items[0] ?? "").length
    ? "180deg"
    : (items.shift() ?? "").replace(/ ?in .*/, "") || "180deg";
  const degrees =
    SIDES[heading] ?? (heading.endsWith("deg") ? Number.parseFloat(heading) : undefined);
  if (!list || degrees === undefined) return undefined;

  const whole = [box[2] - box[0], box[3] - box[1]] as const;
  const [width = 0, height = 0] = whole.map((side, axis) => {
    const css = split(size, " ")[axis] ?? "auto";
    return /\d/.test(css) ? lengthOf(css, side) : side;
  });
  const [left = 0, top = 0] = [width, height].map(
    (side, axis) =>
      (box[axis] as number) +
      lengthOf(split(position, " ")[axis] ?? "", (whole[axis] as number) - side),
  );
  const [sin, cos] = [Math.sin((degrees * Math.PI) / 180), Math.cos((degrees * Math.PI) / 180)];
  const length = Math.abs(width * sin) + Math.abs(height * cos);
  const stops = stopsOf(items, length);
  const period = isRepeating ? (stops.at(-1)?.at ?? 0) : 0;
  const [acrossOnce, downOnce] = [
    /^(no-repeat|repeat-y)/.test(repeat),
    /(no-repeat|repeat-x)$/.test(repeat),
  ];

  const found = new Map<string, Colour>();
  for (const [start, lineTop, end, lineBottom] of lines) {
    const step = Math.max(SAMPLE_PX, ((end - start) * lines.length) / MOST_SAMPLES);
    for (let point = start + Math.min(step, end - start) / 2; point < end; point += step) {
      const [x, y] = [
        inTile(point - left, width, acrossOnce),
        inTile(0.45 * lineTop + 0.55 * lineBottom - top, height, downOnce),
      ];
      const along = (x - width / 2) * sin - (y - height / 2) * cos + length / 2;
      const colour = Number.isNaN(along) ? CLEAR : shadeAt(stops, period ? along % period : along);
      found.set(colour.join(), colour);
    }
  }
  return [...found.keys()].sort().map((key) => found.get(key) as Colour);
}

function inTile(offset: number, size: number, isOnce: boolean): number {
  if (isOnce) return offset >= 0 && offset <= size ? offset : Number.NaN;
  return ((offset % size) + size) % size;
}

function stopsOf(items: string[], length: number): Stop[] {
  const stops = items.flatMap((item): Stop[] => {
    const [colour] = coloursIn(item);
    const places = split(item, " ")
      .slice(1)
      .map((css) => lengthOf(css, length));
    return colour ? (places.length ? places : [Number.NaN]).map((at) => ({ colour, at })) : [];
  });
  // A stop without a place stands evenly between its neighbours, and none goes backwards.
  let reached = Number.NEGATIVE_INFINITY;
  for (const [index, stop] of stops.entries()) {
    if (Number.isNaN(stop.at)) {
      const placed = stops.findIndex(({ at }, other) => other > index && !Number.isNaN(at));
      const [next, end] =
        placed < 0 ? [stops.length - 1, length] : [placed, (stops[placed] as Stop).at];
      stop.at = index ? reached + (end - reached) / (next - index + 1) : 0;
    }
    reached = stop.at = Math.max(stop.at, reached);
  }
  return stops;
}

function shadeAt(stops: Stop[], along: number): Colour {
  const index = stops.findIndex(({ at }) => at > along);
  const [from, to] = [stops[index - 1], stops[index]];
  if (!from || !to) return (to ?? stops.at(-1))?.colour ?? CLEAR;
  const share = Math.round(((along - from.at) / (to.at - from.at)) * SHADES) / SHADES;
  // A clear stop lends the mix its opacity, but not its colour.
  const [one, other] = [
    from.colour[3] ? from.colour : to.colour,
    to.colour[3] ? to.colour : from.colour,
  ];
  const mix = (a: Colour, b: Colour, channel: 0 | 1 | 2 | 3) =>
    a[channel] + (b[channel] - a[channel]) * share;
  return [
    mix(one, other, 0),
    mix(one, other, 1),
    mix(one, other, 2),
    mix(from.colour, to.colour, 3),
  ];
}
