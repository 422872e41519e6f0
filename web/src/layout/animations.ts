/** Animations, which make one measurement a poor witness. */

import type { Reading } from "../dom/read.ts";
import type { Root } from "../dom/signals.ts";
import { ANIMATION_WAIT } from "../limits.json";
import type { Span } from "../python/wire.ts";
import { readBackdrops } from "./backdrops.ts";

const TIMING = /^(offset|computedOffset|easing|composite)$/;

/** Each animation with its element, its properties, and how long it will still run. */
export function animatedIn(roots: Root[]) {
  return roots.flatMap((root) => {
    const kind = root instanceof ShadowRoot ? ShadowRoot : Document;
    return Array.from(kind.prototype.getAnimations.call(root), (animation) => {
      const effect = animation.effect as KeyframeEffect;
      const { endTime, localTime } = effect.getComputedTiming();
      const isRunning = animation.playState === "running" && typeof endTime === "number";
      const keys = new Set(
        Array.from(effect.getKeyframes()).flatMap((frame) => Object.keys(frame)),
      );
      const names = [...keys].filter((key) => !TIMING.test(key));
      return {
        animation,
        target: effect.pseudoElement ? null : effect.target,
        names: names.map((key) => key.replace(/[A-Z]|^(?=webkit)/g, "-$&").toLowerCase()),
        msLeft: isRunning ? endTime - Number(localTime) : 0,
      };
    });
  });
}

/** Waits, briefly, for text that is fading or sliding in, and for a backdrop. True if it waited. */
export async function settle({ roots, places }: Reading, spans: Span[]): Promise<boolean> {
  const ending = animatedIn(roots).filter(({ msLeft }) => msLeft && msLeft < 2 * ANIMATION_WAIT);
  const byTarget = Map.groupBy(ending, ({ target }) => target);
  const awaited = (ending.length ? places : [])
    .filter(({ element }) => byTarget.has(element))
    .filter(({ start, end }) => spans.some((span) => start < span[1] && span[0] < end))
    .flatMap(({ element }) => byTarget.get(element) ?? []);
  const backdrops = spans.length ? readBackdrops() : [];
  if (!awaited.length && !backdrops.length) return false;
  await Promise.race([
    Promise.allSettled([...backdrops, ...awaited.map(({ animation }) => animation.finished)]),
    new Promise((wake) => setTimeout(wake, ANIMATION_WAIT)),
  ]);
  return true;
}
