/** Waits for provenance to appear, at a cost that a page without any does not notice. */

import { type Root, rootsOf } from "./signals.ts";

const LEAST_PAUSE_MS = 250;
/** Attaching a shadow root is not a mutation, so look again while components start up. */
const LATE_LOOKS_MS = [1_000, 4_000];

export function whenPageHas(isWanted: (root: Root) => boolean, found: () => void): void {
  let pause = LEAST_PAUSE_MS;
  let isScheduled = false;
  let isFound = false;

  const observer = new MutationObserver(() => {
    if (!isScheduled) setTimeout(look, pause);
    isScheduled = true;
  });

  function look(): void {
    isScheduled = false;
    if (isFound) return;
    const started = performance.now();
    for (const root of rootsOf(document)) {
      if (isWanted(root)) {
        isFound = true;
        observer.disconnect();
        found();
        return;
      }
      observer.observe(root, {
        subtree: true,
        childList: true,
        characterData: true,
        attributes: true,
      });
    }
    pause = Math.max(LEAST_PAUSE_MS, 50 * (performance.now() - started));
  }

  look();
  for (const delay of LATE_LOOKS_MS) setTimeout(look, delay);
}
