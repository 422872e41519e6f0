/** Runs a job soon after it is asked for, but never for more than a small share of the time. */

const DEBOUNCE_MS = 120;
const SHARE_OF_TIME = 0.1;
const BURST_MS = 1_500;
const RENEWAL_MS = 5_000;

export class Pacer {
  readonly #job: () => Promise<unknown>;
  #credit = BURST_MS;
  #creditedAt = performance.now();
  #renewedAt = -Infinity;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #isWaiting = false;
  #isRunning = false;

  constructor(job: () => Promise<unknown>) {
    this.#job = job;
  }

  /** Further requests do not postpone a run, so constant change cannot prevent one. */
  request(): void {
    if (this.#isWaiting) return;
    this.#isWaiting = true;
    if (!this.#isRunning) this.#wait();
  }

  /** For time that a job spent waiting, not working. */
  refund(ms: number): void {
    if (this.#isRunning) this.#credit += ms;
  }

  /** A new page need not pay for the last one's work, unless pages come all the time. */
  renew(): void {
    if (performance.now() - this.#renewedAt < RENEWAL_MS) return;
    this.#renewedAt = performance.now();
    this.#credit = BURST_MS;
    clearTimeout(this.#timer);
    if (this.#isWaiting && !this.#isRunning) this.#wait();
  }

  #wait(): void {
    const now = performance.now();
    this.#credit = Math.min(BURST_MS, this.#credit + (now - this.#creditedAt) * SHARE_OF_TIME);
    this.#creditedAt = now;
    this.#timer = setTimeout(
      () => this.#run(),
      Math.max(DEBOUNCE_MS, -this.#credit / SHARE_OF_TIME),
    );
  }

  async #run(): Promise<void> {
    this.#isWaiting = false;
    this.#isRunning = true;
    const started = performance.now();
    await this.#job().catch(() => {}); // the job shows its own failures
    this.#credit -= performance.now() - started;
    this.#isRunning = false;
    if (this.#isWaiting) this.#wait();
  }
}
