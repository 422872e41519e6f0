/** What the Python package needs of JavaScript: for `aicpm.testing`, `aicpm.browser` and `--render`. */

import { LinkedManifests } from "../page/linked.ts";
import { type PageData, readPage } from "./read.ts";
import { markupStyles } from "./styles.ts";

export { checkSignatures } from "../python/crypto.ts";

/** The page as it stands, with the manifests that it links to. */
export async function readLive(): Promise<string> {
  const data = read();
  return JSON.stringify({ ...data, linkedManifests: await new LinkedManifests().for(data) });
}

export function readNow(html?: string): string {
  return JSON.stringify(read(html));
}

function read(html?: string): PageData {
  const reading =
    html === undefined
      ? readPage(document)
      : readPage(new DOMParser().parseFromString(html, "text/html"), { styles: markupStyles() });
  for (;;) {
    const step = reading.next();
    if (step.done) return step.value.data;
  }
}
