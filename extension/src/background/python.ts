/** The one Python that serves all tabs. */

import type { Call } from "../../../web/src/python/commands.ts";
import { Engine } from "../../../web/src/python/engine.ts";
import { packedLists } from "../../../web/src/python/packed-lists.ts";
import { LARGE_FILE_BYTES } from "../../../web/src/streams.ts";
import { ownSnapshots } from "./snapshots.ts";

/** The browser stops an idle background anyway, unless something else keeps it awake. */
const IDLE_MS = 25_000;
const HEAVY_CALL_MS = 1_500;

/** Set by the build, for Firefox. */
declare const STOCK_PACKAGES: string[] | null;

const base = chrome.runtime.getURL("python/");
const engine = new Engine(
  STOCK_PACKAGES
    ? { base, packages: STOCK_PACKAGES, ...ownSnapshots }
    : { base, snapshot: () => fetch(`${base}snapshot.bin`) },
);
let idleTimer: ReturnType<typeof setTimeout> | undefined;

export function warmUp(): void {
  engine.start().catch(() => {}); // the call that follows tries again, and reports the failure
  releaseWhenIdle();
}

export function keepPython(): boolean {
  if (engine.isStarted) releaseWhenIdle();
  return engine.isStarted;
}

/**
 * Each caller has one call running at a time, and rests after a heavy one. So a tab with a
 * hundred hostile frames delays only itself.
 */
export function runFor(caller: string, call: Call): Promise<string> {
  return new Promise((resolve, reject) => {
    navigator.locks.request(`python ${caller}`, async () => {
      const [lists] = await Promise.all([packedLists(), engine.start().catch(() => {})]);
      const started = performance.now();
      await engine.run({ ...call, options: { ...call.options, lists } }).then(resolve, reject);
      if (isLarge(call)) engine.release();
      releaseWhenIdle();
      const spent = performance.now() - started;
      const rest = spent > HEAVY_CALL_MS ? Math.min(2 * spent, IDLE_MS) : 0;
      if (rest) await new Promise((wake) => setTimeout(wake, rest));
    });
  });
}

/** Python may have had to hold it whole, and gives memory back only by ending. */
function isLarge({ parts, file }: Call): boolean {
  const sizes = [file?.size ?? 0, ...parts.map(({ length }) => length)];
  return Math.max(...sizes) > LARGE_FILE_BYTES;
}

function releaseWhenIdle(): void {
  clearTimeout(idleTimer);
  idleTimer = setTimeout(() => engine.release(), IDLE_MS);
}
