/** Reads a link's fragment, as `_sources/aicpm/link_format.py` does. */

import { bytesToHex } from "@noble/hashes/utils.js";
import { LINK_LENGTH } from "../limits.json";
import type { Bytes } from "../python/frames.ts";
import { decodeUrl, encodeUrl, parseTime } from "./encodings.ts";
import { link as format } from "./tables.json";

export type Fault = "damaged_link" | "oversized_link" | "unsupported_link";
export type Edit = [start: number, end: number, spelled: string];

export interface Link {
  key: Bytes;
  hash: Bytes;
  signature: Bytes;
  fields: Record<Name, string> & { text_len: number; chunk_hash_b64u: string };
  time: number;
  /** An unsigned hint: how the signed text spells its plain form. */
  spelling: Edit[] | null;
}

type Name = "id" | "provider_id" | "model_id" | "session_id" | "timestamp" | "key_id";

export function unpack(fragment: string): Link | Fault {
  if (new RegExp(`^${format.laterVersion}`).test(fragment)) return "unsupported_link";
  if (fragment.length > LINK_LENGTH) return "oversized_link";
  const data =
    fragment.startsWith(format.prefix) && decodeUrl(fragment.slice(format.prefix.length));
  return (data && read(data)) || "damaged_link";
}

function read(data: Bytes): Link | null {
  const part = (name: keyof typeof format.bytes) => data.slice(...format.bytes[name]);
  const checksum = part("checksum");
  if (Number(`0x${bytesToHex(checksum)}`) !== crc32(data.subarray(checksum.length))) return null;

  const uuid = bytesToHex(part("uuid")).replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
  const values = utf8(part("fields")).replaceAll("\x01", uuid).split("\0");
  const texts = format.texts.map((name, index) => [name, values[index]]);
  const [length = "", flags, ...edits] = values.slice(texts.length);
  if (flags === undefined || !isCount(length) || texts.some(([, value]) => !value)) return null;

  const hash = part("hash");
  const fields: Link["fields"] = {
    ...Object.fromEntries(texts),
    text_len: Number(length),
    chunk_hash_b64u: encodeUrl(hash),
  };
  const time = parseTime(fields.timestamp);
  const spelling = flags.includes(format.hasSpelling) ? editsIn(edits) : null;
  if (time === null || spelling === undefined) return null;
  return { key: part("key"), hash, signature: part("signature"), fields, time, spelling };
}

/** Undefined if they are malformed. */
function editsIn(values: string[]): Edit[] | undefined {
  const edits: Edit[] = [];
  for (let at = 0; at < values.length; at += 3) {
    const [gap = "", length = "", spelled] = values.slice(at, at + 3);
    if (!isCount(gap) || !isCount(length) || spelled === undefined) return undefined;
    const start = (edits.at(-1)?.[1] ?? 0) + Number(gap);
    edits.push([start, start + Number(length), spelled]);
  }
  return edits;
}

function isCount(text: string): boolean {
  return /^\d+$/.test(text) && Number.isSafeInteger(Number(text));
}

/** Nothing, for bytes that are not UTF-8. */
function utf8(bytes: Bytes): string {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return "";
  }
}

function crc32(bytes: Bytes): number {
  let sum = -1;
  for (const byte of bytes) {
    sum ^= byte;
    for (let bit = 0; bit < 8; bit++) sum = (sum >>> 1) ^ (sum & 1 ? 0xedb88320 : 0);
  }
  return ~sum >>> 0;
}
