/** Who signed a link, and how sure that is. */

import { asHost, type Listing, listingOf } from "./key-list.ts";
import type { Link } from "./link.ts";
import type { Signed } from "./signature.ts";

/** `elsewhere`: the list has the key, but the site that serves it is not provably the provider. */
export type Standing = Listing | "elsewhere";
export type Tone = "good" | "caution" | "alarm";

export const TONES: Record<Standing, Tone> = {
  pinned: "good",
  elsewhere: "caution",
  self_asserted: "caution",
  expired: "caution",
  unread: "caution",
  mismatch: "alarm",
  revoked: "alarm",
};

export interface Site {
  host: string;
  isSecure: boolean;
  list: unknown;
  now: number;
}

export function standingOf(link: Link, signed: Signed, site: Site): Standing {
  const listing = listingOf(link, signed === "hash" ? site.now : link.time, site.list);
  const isProvider = site.isSecure && asHost(site.host) === asHost(link.fields.provider_id);
  return listing === "pinned" && !isProvider ? "elsewhere" : listing;
}
