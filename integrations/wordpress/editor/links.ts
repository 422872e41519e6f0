/** Signature links in the draft. Their passages get marks, and then the links may go. */

import type { ChunkRecord } from "../../../web/src/api.ts";
import { removeLinks } from "../../../web/src/copy/links.ts";
import { draftFields, writeFields } from "./fields.ts";
import { parse, readMarks } from "./marks.ts";
import { placeMarks } from "./placing.ts";
import type { Finding } from "./review.ts";
import { checkedWithPost, type StoredRecord } from "./stored.ts";
import { wp } from "./wordpress.ts";

/**
 * Marks each verified passage that has only a link, and returns their records. An edited passage
 * keeps just its link, since where it begins is a guess.
 */
export async function markLinked(findings: Map<string, Finding>): Promise<StoredRecord[]> {
  const records = [...findings.values()].flatMap((finding) => recordToMark(finding) ?? []);
  if (!records.length) return [];
  const fresh = await checkedWithPost(records);
  placeMarks(fresh, findings, { byAuthor: false });
  return fresh;
}

function recordToMark({ links, record, stretches }: Finding): ChunkRecord | null {
  const canBeMarked = links.length > 0 && stretches.every(({ field }) => field.canBeMarked);
  const isBare = () => stretches.some(({ field, span }) => !readMarks(field.html).marks[span[0]]);
  return canBeMarked && isBare() ? record : null;
}

/** A paragraph that held nothing but links goes with them. */
export function dropLinks(fragments: string[]): void {
  const unwanted = new Set(fragments);
  const emptied: string[] = [];
  const changed = draftFields().flatMap((field) => {
    const root = parse(field.html);
    if (!removeLinks(root, unwanted).length) return [];
    const name = wp.data.select("core/block-editor").getBlockName(field.clientId);
    const isEmpty = !root.textContent?.trim() && !root.querySelector("img");
    if (name === "core/paragraph" && isEmpty) emptied.push(field.clientId);
    return { ...field, html: root.innerHTML };
  });
  if (!changed.length) return;
  const editor = wp.data.dispatch("core/block-editor");
  writeFields(changed, { byAuthor: true });
  if (emptied.length) editor.removeBlocks(emptied, false);
  // The editor takes a second change to the same blocks for typing, and Undo would skip over it.
  editor.__unstableMarkLastChangeAsPersistent();
}
