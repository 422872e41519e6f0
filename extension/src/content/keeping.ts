/** Whoever reads a page with provenance is likely to open another, and should not wait for Python. */

import { matches } from "../../../web/src/dom/nodes.ts";
import { ask } from "../messages.ts";

/** Well within the time after which the background lets Python go. */
const REMINDER_MS = 10_000;
/** Chrome forbids keeping a service worker alive without end. */
const MOST_REMINDERS = (5 * 60_000) / REMINDER_MS;
const REACHING = ["pointerover", "focusin", "touchstart"];

/** Returns a function to call when `hasProvenance` may have become true. */
export function keepingPython(hasProvenance: () => boolean): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  /** Since the page last came into view. */
  let reminders = 0;
  let lastReach = Number.NEGATIVE_INFINITY;

  async function remind(): Promise<void> {
    clearTimeout(timer);
    timer = undefined;
    if (document.hidden) reminders = 0;
    if (document.hidden || !hasProvenance() || reminders >= MOST_REMINDERS) return;
    reminders++;
    if (await ask("keepPython").catch(() => false)) resume();
  }

  function resume(): void {
    if (reminders < MOST_REMINDERS) timer ??= setTimeout(remind, REMINDER_MS);
  }

  function noteReach(event: Event): void {
    const isKept = timer !== undefined || performance.now() - lastReach < REMINDER_MS;
    if (isKept || !event.composedPath().some(isLink) || !hasProvenance()) return;
    lastReach = performance.now();
    ask("expected").catch(() => {});
  }

  document.addEventListener("visibilitychange", remind);
  for (const type of REACHING) {
    document.addEventListener(type, noteReach, { capture: true, passive: true });
  }
  return resume;
}

function isLink(target: EventTarget): boolean {
  return target instanceof Element && matches(target, ":any-link");
}
