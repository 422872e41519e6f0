/** The manifests that a page names with `<link rel="aicpm-manifest">`. */

import {
  manifestRelation,
  mostManifestLinks,
} from "../../../verifier/aicpm/_readers/html_rules.json";
import type { PageData } from "../dom/read.ts";
import { messageOf } from "../errors.ts";
import type { FetchOwn } from "./own-origin.ts";

type Fetched = { text: string } | { failure: string };

export class LinkedManifests {
  #fetched = new Map<string, Promise<Fetched>>();

  /** By address. Each is fetched once for as long as the page links to it. */
  async for({ links }: PageData, fetchOwn: FetchOwn): Promise<Record<string, Fetched>> {
    const own = links.filter(([relation]) => relation === manifestRelation);
    const addresses = [...new Set(own.map(([, address]) => address))].slice(0, mostManifestLinks);
    const earlier = this.#fetched;
    this.#fetched = new Map();
    const entries = addresses.map(async (address) => {
      const url =
        URL.canParse(address, document.baseURI) && new URL(address, document.baseURI).href;
      const fetched = earlier.get(url || address) ?? load(url || address, fetchOwn);
      this.#fetched.set(url || address, fetched);
      return [address, await fetched];
    });
    return Object.fromEntries(await Promise.all(entries));
  }
}

async function load(url: string, fetchOwn: FetchOwn): Promise<Fetched> {
  try {
    // Checked with the server, since an old manifest beside a new page would read as edits.
    const bytes = await fetchOwn(url, "no-cache");
    return { text: new TextDecoder("utf-8", { fatal: true }).decode(bytes) };
  } catch (error) {
    return { failure: messageOf(error) };
  }
}
