/** Whoever reads a page with provenance is likely to open another, and should not wait for Python. */

import { ask } from "../messages.ts";

/** Well within the time after which the background lets Python go. */
const REMINDER_MS = 10_000;

/** Returns a function to call when `hasProvenance` may have become true. */
export function keepingPython(hasProvenance: () => boolean): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;

  async function remind(): Promise<void> {
    clearTimeout(timer);
    timer = undefined;
    if (document.hidden || !hasProvenance()) return;
    if (await ask("keepPython").catch(() => false)) resume();
  }

  function resume(): void {
    timer ??= setTimeout(remind, REMINDER_MS);
  }

  document.addEventListener("visibilitychange", remind);
  return resume;
}
