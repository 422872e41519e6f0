/** Finds the translation for a reader or a page, and fetches it. */

import index from "../../verifier/aicpm/_messages/languages/index.json";
import { setTranslation, type Translation } from "./language.ts";

/** A verdict in English is better than one that keeps waiting for its words. */
const PATIENCE_MS = 8_000;
const OURS = new Map(Object.entries(index));

/** Ours for the first of these tags that we have, such as "de" for "de-AT". */
export function tagFor(wanted: readonly string[]): string {
  const shorter = wanted.flatMap((tag) => {
    const parts = tag.trim().toLowerCase().split(/[-_]/, 3);
    return parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join("-"));
  });
  return shorter.map((tag) => OURS.get(tag)).find(Boolean) ?? "en";
}

/** English needs no download, and stays if one fails. */
export async function loadLanguage(
  tag: string,
  addressOf: (file: string) => string | URL,
): Promise<void> {
  if (tag === "en") return;
  const signal = AbortSignal.timeout(PATIENCE_MS);
  const fetched: Translation | null = await fetch(addressOf(`languages/${tag}.json`), { signal })
    .then((response) => response.json())
    .catch(() => null);
  if (fetched?.tag === tag) setTranslation(fetched);
}
