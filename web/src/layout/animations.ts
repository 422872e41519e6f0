/** Animations, which make one measurement a poor witness. */

import type { Reading } from "../dom/read.ts";
import type { Root } from "../dom/signals.ts";
import { ANIMATION_WAIT } from "../limits.json";
import type { Span } from "../python/commands.ts";

const TIMING = new Set(["offset", "computedOffset", "easing", "composite"]);

/** For each element, the properties that an endless animation changes. */
export function loopsIn(roots: Root[]): Map<Element, string[]> {
  const loops = new Map<Element, string[]>();
  for (const { effect, target } of runningIn(roots)) {
    if (effect.getComputedTiming().endTime !== Infinity || effect.pseudoElement) continue;
    const names = Array.from(effect.getKeyframes()).flatMap((keyframe) => Object.keys(keyframe));
    loops.set(
      target,
      [...new Set([...(loops.get(target) ?? []), ...names])].filter((name) => !TIMING.has(name)),
    );
  }
  return loops;
}

/** Waits, briefly, for text that is fading or sliding in. True if there was any. */
export async function settle({ roots, places }: Reading, spans: Span[]): Promise<boolean> {
  const ending = [...runningIn(roots)].filter(({ effect }) => {
    const { endTime, localTime } = effect.getComputedTiming();
    return typeof endTime === "number" && endTime - Number(localTime) < 2 * ANIMATION_WAIT;
  });
  const targets = new Set(ending.map(({ target }) => target));
  const around = targets.size ? places.filter(({ element }) => targets.has(element)) : [];
  const inText = new Set(
    around
      .filter(({ start, end }) => spans.some((span) => start < span[1] && span[0] < end))
      .map(({ element }) => element),
  );
  if (!inText.size) return false;
  const finished = ending
    .filter(({ target }) => inText.has(target))
    .map(({ animation }) => animation.finished);
  await Promise.race([
    Promise.allSettled(finished),
    new Promise((wake) => setTimeout(wake, ANIMATION_WAIT)),
  ]);
  return true;
}

function* runningIn(
  roots: Root[],
): Generator<{ animation: Animation; effect: KeyframeEffect; target: Element }> {
  for (const root of roots) {
    const kind = root instanceof ShadowRoot ? ShadowRoot : Document;
    for (const animation of kind.prototype.getAnimations.call(root)) {
      const effect = animation.effect as KeyframeEffect | null;
      if (effect?.target && animation.playState === "running")
        yield { animation, effect, target: effect.target };
    }
  }
}
