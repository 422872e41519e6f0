/** Who sent a message, and what may be fetched on their behalf. */

import { toBase64 } from "../../../web/src/base64.ts";
import { fromOrigin } from "../../../web/src/page/own-origin.ts";
import { siteOf } from "../sites.ts";

export interface Origin {
  tabId: number;
  frameId: number;
  site: string;
  url: string | undefined;
  isPrivate: boolean;
}

export function originOf({ tab, frameId = 0, url }: chrome.runtime.MessageSender): Origin {
  return {
    tabId: tab?.id ?? -1,
    frameId,
    site: siteOf(tab?.url),
    url,
    isPrivate: Boolean(tab?.incognito),
  };
}

/** For a frame whose own policy forbids it to fetch, as Firefox applies that to content scripts. */
export async function fetchOwn(url: string, from: Origin): Promise<string> {
  const origin = from.url?.startsWith("http") ? new URL(from.url).origin : "";
  return toBase64(await fromOrigin(origin, url, { cache: "no-store", credentials: "omit" }));
}
