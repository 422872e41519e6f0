/** Long work on the page's main thread, cut up so that the page stays responsive. */

const SLICE_MS = 12;

/**
 * Runs a generator to its end, pausing at a `yield` whenever a slice is used up. That `yield`
 * then gives true, since the page may have changed.
 */
export async function inSlices<Result>(work: Generator<void, Result>): Promise<Result> {
  for (let hasPaused = false; ; hasPaused = true) {
    const until = performance.now() + SLICE_MS;
    do {
      const step = work.next(hasPaused);
      if (step.done) return step.value;
      hasPaused = false;
    } while (performance.now() < until);
    await nextTask();
  }
}

export function atOnce<Result>(work: Generator<void, Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Unlike a timer, a message is not delayed in a background tab. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
