/** The manifests that a page names with `<link rel="aicpm-manifest">`. */

import {
  manifestRelation,
  mostManifestLinks,
} from "../../../verifier/aicpm/_readers/html_rules.json";
import type { PageData } from "../dom/read.ts";
import { messageOf } from "../errors.ts";
import { Fetches } from "./fetches.ts";
import type { FetchOwn } from "./own-origin.ts";

type Fetched = { text: string } | { failure: string };

export class LinkedManifests {
  readonly fetches = new Fetches<Uint8Array>();

  /** By address. Each is kept for as long as the page links to it. */
  async for({ links }: PageData, fetchOwn: FetchOwn): Promise<Record<string, Fetched>> {
    const own = links.filter(([relation]) => relation === manifestRelation);
    const addresses = [...new Set(own.map(([, address]) => address))].slice(0, mostManifestLinks);
    this.fetches.keepOnly(addresses.map(urlOf));
    const entries = addresses.map(async (address) => {
      const url = urlOf(address);
      // Checked with the server, since an old manifest beside a new page would read as edits.
      const bytes = this.fetches.get(url, () => fetchOwn(url, "no-cache"));
      return [address, await textOf(bytes)];
    });
    return Object.fromEntries(await Promise.all(entries));
  }
}

function urlOf(address: string): string {
  return URL.canParse(address, document.baseURI)
    ? new URL(address, document.baseURI).href
    : address;
}

async function textOf(bytes: Promise<Uint8Array>): Promise<Fetched> {
  try {
    return { text: new TextDecoder("utf-8", { fatal: true }).decode(await bytes) };
  } catch (error) {
    return { failure: messageOf(error) };
  }
}
