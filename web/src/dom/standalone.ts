/** What the Python package needs of JavaScript: for `aicpm.testing`, `aicpm.browser` and `--render`. */

import { settle } from "../layout/animations.ts";
import { markedSpans, measure } from "../layout/measure.ts";
import { LinkedManifests } from "../page/linked.ts";
import { fromOwnOrigin } from "../page/own-origin.ts";
import type { Span } from "../python/wire.ts";
import { firstEndingAfter } from "./ranges.ts";
import { readPage } from "./read.ts";
import { atOnce } from "./slices.ts";
import { markupStyles } from "./styles.ts";

export { checkSignatures } from "../python/crypto.ts";

const REACTION_MS = 100;

/** The page as it stands, with its layout and linked manifests. It scrolls only to `reveal`. */
export async function readLive(spans?: Span[] | null, reveal?: Span | null): Promise<string> {
  let reading = atOnce(readPage(document));
  if (reveal) {
    const piece = reading.pieces[firstEndingAfter(reading.pieces, reveal[0])];
    piece?.place.element.scrollIntoView({ block: "center", behavior: "instant" });
    await new Promise((wake) => setTimeout(wake, REACTION_MS));
  }
  const linkedManifests = await new LinkedManifests().for(reading.data, fromOwnOrigin);
  const hasWaited = await settle(reading, spans ?? markedSpans(reading));
  if (hasWaited || reveal || Object.keys(linkedManifests).length)
    reading = atOnce(readPage(document));
  const { layout } = atOnce(measure(reading, spans ?? markedSpans(reading)));
  return JSON.stringify({ ...reading.data, linkedManifests, layout });
}

export function readMarkup(html: string): string {
  const page = new DOMParser().parseFromString(html, "text/html");
  return JSON.stringify(atOnce(readPage(page, { styles: markupStyles() })).data);
}
