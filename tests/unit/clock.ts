import { afterEach, beforeEach, vi } from "vitest";

export function useFakeClock(): void {
  beforeEach(() => void vi.useFakeTimers());
  afterEach(() => void vi.useRealTimers());
}

/** Moves the fake clock, and lets all run that is due by then. */
export const pass = (ms: number) => vi.advanceTimersByTimeAsync(ms);

/** For a stand-in whose work takes this long on the fake clock. */
export const taking = (ms: number) => new Promise<void>((done) => setTimeout(done, ms));
