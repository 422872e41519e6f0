/** The DOM reader alone, for `aicpm.testing` and `--render`. Built into the Python package. */

import { readPage } from "./read.ts";

export function readNow(): string {
  const reading = readPage(document);
  for (;;) {
    const step = reading.next();
    if (step.done) return JSON.stringify(step.value.data);
  }
}
