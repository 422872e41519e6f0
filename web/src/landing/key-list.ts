/** Asks the site's own list whose key a link has, by the rules of `_core/trust.py`. */

import { HTTP_SECONDS, LISTED_KEYS, REPLY_BYTES } from "../limits.json";
import { readAtMost } from "../streams.ts";
import { decodeUrl, encodeUrl, parseTime } from "./encodings.ts";
import type { Link } from "./link.ts";
import { link as format, keyList } from "./tables.json";

export type Listing = "pinned" | "self_asserted" | "mismatch" | "revoked" | "expired" | "unread";

interface ListedKey {
  key: string;
  isRevoked: boolean;
  start: number;
  end: number;
}

/** Null if it could not be had. The request is the same for every link, so it tells of none. */
export async function fetchKeyList(): Promise<unknown> {
  try {
    const response = await fetch(keyList, {
      mode: "same-origin", // which also refuses a redirect to another host
      credentials: "omit",
      cache: "no-cache", // or a revocation would be missed
      signal: AbortSignal.timeout(HTTP_SECONDS * 1000),
    });
    if (response.status !== 200) return null;
    return JSON.parse(new TextDecoder().decode(await readAtMost(response, REPLY_BYTES)));
  } catch {
    return null;
  }
}

export function listingOf(link: Link, moment: number, list: unknown): Listing {
  const keys = keysOf(link.fields.provider_id, list);
  if (!keys) return "unread";
  if (!keys.length) return "self_asserted";
  const own = keys.filter(({ key }) => key === encodeUrl(link.key));
  if (!own.length) return "mismatch";
  if (own.some(({ isRevoked }) => isRevoked)) return "revoked";
  return own.some(({ start, end }) => start <= moment && moment <= end) ? "pinned" : "expired";
}

/** `Bücher.Example.` is `xn--bcher-kva.example`. What is no host name stays as it is. */
export function asHost(name: string): string {
  if (!new RegExp(`^${format.host}$`, "u").test(name)) return name;
  try {
    return new URL(`https://${name}`).host.replace(/\.$/, "");
  } catch {
    return name;
  }
}

/** A list with any bad entry of that provider is refused whole. */
function keysOf(provider: string, list: unknown): ListedKey[] | null {
  if (!isObject(list) || list.version !== 1) return null;
  const owners = objectsIn(list.providers);
  const own = owners?.filter((owner) => asHost(`${owner.provider_id}`) === asHost(provider));
  const keys = own?.flatMap((owner) => objectsIn(owner.keys)?.map(listedKey) ?? [null]);
  return keys && keys.length <= LISTED_KEYS && keys.every((key) => key !== null) ? keys : null;
}

function listedKey(entry: Record<string, unknown>): ListedKey | null {
  const { key, revoked = false, not_before = null, not_after = null } = entry;
  const bytes =
    typeof key === "string" ? decodeUrl(key.replaceAll("+", "-").replaceAll("/", "_")) : null;
  const start = not_before === null ? -Infinity : parseTime(not_before);
  const end = not_after === null ? Infinity : parseTime(not_after);
  if (bytes?.length !== 32 || typeof revoked !== "boolean") return null;
  if (start === null || end === null) return null;
  return { key: encodeUrl(bytes), isRevoked: revoked, start, end };
}

function objectsIn(items: unknown = []): Record<string, unknown>[] | null {
  return Array.isArray(items) && items.every(isObject) ? items : null;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
