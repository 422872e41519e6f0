import type { Tally } from "../media/tally.ts";

/** What a frame's content scripts share. Each can be injected twice. The page cannot see this. */
export const world = globalThis as {
  aicpmHasSentinel?: boolean;
  aicpmTally?: () => Tally;
  aicpmFrame?: { start(): void };
  aicpmMenuTarget?: WeakRef<EventTarget>;
};
