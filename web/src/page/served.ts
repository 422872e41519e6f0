/** The page as its server sent it. C2PA and APP hash those bytes, which the DOM has not kept. */

import { toBase64 } from "../base64.ts";
import { readMarkup } from "../dom/markup.ts";
import type { PageData } from "../dom/read.ts";
import { Fetches } from "./fetches.ts";
import type { FetchOwn } from "./own-origin.ts";

export interface Served {
  /** In Base64, like the linked files. */
  data: string;
  reading: PageData;
  linkedFiles: Record<string, string>;
}

const C2PA_RELATION = "c2pa-manifest";

export class ServedPage {
  readonly fetches = new Fetches<Served>();

  /** APP waits for a lookup: without one there is no hash to compare the bytes with. */
  for(
    page: PageData,
    hasLookedUp: boolean,
    fetchOwn: FetchOwn,
  ): Promise<Served | undefined> | undefined {
    const links = page.links.map(([relation]) => relation);
    const hasC2pa = page.c2paScripts.length > 0 || links.includes(C2PA_RELATION);
    if (!hasC2pa && !(hasLookedUp && links.includes("ai-provenance"))) return undefined;
    this.fetches.keepOnly([page.url]);
    return this.fetches.get(page.url, () => load(page.url, fetchOwn)).catch(() => undefined);
  }
}

async function load(url: string, fetchOwn: FetchOwn): Promise<Served> {
  const bytes = await fetchOwn(url, "force-cache");
  const reading = await readMarkup(new TextDecoder(document.characterSet).decode(bytes));
  const linkedFiles: Served["linkedFiles"] = {};
  const address = reading.links.find(([relation]) => relation === C2PA_RELATION)?.[1];
  // A manifest on another origin is a lookup, which waits for a click.
  const linked =
    address && (await fetchOwn(new URL(address, url).href, "force-cache").catch(() => undefined));
  if (address && linked) linkedFiles[address] = toBase64(linked);
  return { data: toBase64(bytes), reading, linkedFiles };
}
