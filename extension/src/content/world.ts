import type { Tally } from "../media/tally.ts";

/** What a frame's content scripts share. Each can be injected twice. The page cannot see this. */
export const world = globalThis as {
  /** The documents that the scripts run for. A lazy frame keeps its window when its own one arrives. */
  aicpmSentinelOf?: Document;
  aicpmMediaOf?: Document;
  aicpmTally?: () => Tally;
  aicpmFrame?: { start(): void };
  aicpmMenuTarget?: WeakRef<EventTarget>;
};
