/** CSS's painting order. */

import { pixels } from "./values.ts";

/** Compared item by item, the greater is painted later. */
export type Level = number[];

export interface Stacked {
  /** What it is painted with as a whole, and the real stacking context around its content. */
  group: Level;
  context: Level;
  background: Level;
}

export interface Traits {
  display: string;
  zIndex: string;
  isPositioned: boolean;
  isContext: boolean;
  isOnTop: boolean;
  isFloat: boolean;
  isItem: boolean;
  /** Its background is the canvas. */
  isGround: boolean;
}

const [BLOCK, FLOAT, INLINE, POSITIONED, TOP] = [1, 2, 3, 4, 2 ** 32];

export function stacked(around: Stacked | undefined, order: number, traits: Traits): Stacked {
  const { display, zIndex, isOnTop } = traits;
  const { group: outer = [], context: outerContext = [] } = around ?? {};
  const isContext = traits.isContext || isOnTop || zIndex !== "auto";
  const z = pixels(zIndex);
  const isRoot = !around && !isOnTop;
  let group = outer;
  if (!isRoot && (isContext || traits.isPositioned))
    group = [...outerContext, isOnTop ? TOP : z < 0 ? z : POSITIONED + z, order];
  else if (traits.isFloat) group = [...outer, FLOAT, order];
  else if (traits.isItem || display.startsWith("inline-")) group = [...outer, INLINE, order];

  const isLowest = group !== outer || traits.isGround;
  const background = isLowest
    ? [...group, -TOP]
    : [...group, display === "inline" ? INLINE : BLOCK, order];
  return { group, context: isContext ? group : outerContext, background };
}

export function levelOfText({ group }: Stacked, order: number): Level {
  return [...group, INLINE, order];
}

export function isAbove(one: Level, other: Level): boolean {
  const differs = one.findIndex((rank, index) => rank !== other[index]);
  return differs >= 0 && (one[differs] as number) > (other[differs] ?? -Infinity);
}
