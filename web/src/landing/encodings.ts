/** Twins of `_core/b64.py` and `_core/times.py`, which are stricter than the browser's own readers. */

import { fromBase64, toBase64 } from "../base64.ts";
import type { Bytes } from "../python/frames.ts";
import { time } from "./tables.json";

const RFC_3339 = new RegExp(`^${time}$`);

export function encodeUrl(bytes: Uint8Array): string {
  return toBase64(bytes).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Null unless the text is base64url with no stray characters or bits. */
export function decodeUrl(text: string): Bytes | null {
  const bare = text.replace(/==?$/, "");
  if (!/^[\w-]*$/.test(bare) || bare.length % 4 === 1) return null;
  const bytes = fromBase64(bare.replaceAll("-", "+").replaceAll("_", "/")) as Bytes;
  return encodeUrl(bytes) === bare ? bytes : null;
}

/** In milliseconds, or null unless it is an RFC 3339 timestamp. */
export function parseTime(text: unknown): number | null {
  if (typeof text !== "string" || !RFC_3339.test(text) || text.startsWith("0000")) return null;
  const moment = Date.parse(text.toUpperCase().replace(/^(.{17})60/, "$159"));
  const day = text.slice(0, 10);
  // `Date` takes 30 February for a day in March.
  return Number.isNaN(moment) || !new Date(day).toISOString().startsWith(day) ? null : moment;
}
