/** What the Python package needs of JavaScript: for `aicpm.testing`, `aicpm.browser` and `--render`. */

import { readPage } from "./read.ts";
import { markupStyles } from "./styles.ts";

export { checkSignatures } from "../python/crypto.ts";

export function readNow(html?: string): string {
  const reading =
    html === undefined
      ? readPage(document)
      : readPage(new DOMParser().parseFromString(html, "text/html"), { styles: markupStyles() });
  for (;;) {
    const step = reading.next();
    if (step.done) return JSON.stringify(step.value.data);
  }
}
