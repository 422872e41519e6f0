/** Whether pasted text is the signed passage. Only the hash can say yes. */

import { sha256 } from "@noble/hashes/sha2.js";
import type { Link } from "./link.ts";
import { readingsOf } from "./pasted.ts";
import { plainForm, respell } from "./text.ts";
import { isTypesetFrom } from "./typesetting.ts";

export type Comparison =
  | { kind: "exact" | "typeset" | "listed" | "part"; signed: string }
  | { kind: "differs"; length: number };

/** Characters hashed in search of the passage within longer text. A phone needs about a second. */
const SEARCH_WORK = 10_000_000;

export function compare(pasted: string, link: Link): Comparison {
  const readings = readingsOf(pasted);
  for (const { text, hadBullets } of readings) {
    const signed = asSigned(text, link);
    if (signed === null) continue;
    return { kind: hadBullets ? "listed" : signed === text ? "exact" : "typeset", signed };
  }
  const characters = [...(readings.at(-1)?.text ?? "")];
  const signed = within(characters, link);
  return signed ? { kind: "part", signed } : { kind: "differs", length: characters.length };
}

/** The signed text, if this canonical text is that, as written or typeset. */
export function asSigned(text: string, link: Link): string | null {
  if (hasHash(text, link)) return text;
  if (!link.spelling) return null;
  const shown = plainForm(text);
  const proposed = respell(shown.characters, link.spelling);
  return hasHash(proposed, link) && isTypesetFrom(plainForm(proposed), shown) ? proposed : null;
}

/** From the end, where the link stood. */
function within(characters: string[], link: Link): string | null {
  const length = link.fields.text_len;
  const last = characters.length - length;
  const first = Math.max(0, last - SEARCH_WORK / Math.max(length, 256));
  for (let start = last; start >= first; start--) {
    const window = characters.slice(start, start + length).join("");
    if (hasHash(window, link)) return window;
  }
  return null;
}

function hasHash(text: string, { hash }: Link): boolean {
  return sha256(new TextEncoder().encode(text)).every((byte, index) => byte === hash[index]);
}
