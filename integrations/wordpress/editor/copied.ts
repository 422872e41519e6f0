/** What a copy says of itself. That is at hand at once, while the verifier may take a minute. */

import rules from "../../../verifier/aicpm/_readers/html_rules.json";
import type { ChunkRecord } from "../../../web/src/api.ts";
import { MARKED, markerOf, RECORD } from "../../../web/src/dom/signals.ts";
import { parse } from "./marks.ts";

const LONGEST_RECORD = 100_000;
const START_LENGTH = 48;

/** Two copies of a list would read as one of twice the length, so only the first stays marked. */
export function unmarkRepeats(root: ParentNode): void {
  const marked = [...root.querySelectorAll(MARKED)];
  for (const { chunk } of recordsOn(root)) {
    const pieces = marked.filter((piece) => markerOf(piece) === chunk.id);
    const texts = pieces.map(({ textContent }) => textContent?.replace(/\s/g, "") ?? "");
    const [whole, longest] = [texts.join(""), Number(chunk.text_len)];
    let [first, repeats] = ["", [] as Element[]];
    for (const [index, text] of texts.entries()) {
      first += text;
      if (!(first.length <= longest)) break;
      if (first && !whole.replaceAll(first, "")) repeats = pieces.slice(index + 1);
    }
    for (const piece of repeats) piece.removeAttribute(rules.copiedPassageAttribute);
  }
}

/** By id: the words that the copy shows for each passage. It puts spaces around the blocks. */
export function wordsIn(root: HTMLElement): Map<string, string> {
  for (const gap of root.querySelectorAll(`br, ${rules.blocks.split(" ").join()}`)) {
    gap.before(" ");
    gap.after(" ");
  }
  const ranges = new Map<string, Range>();
  for (const piece of root.querySelectorAll(MARKED)) {
    const id = markerOf(piece) ?? "";
    const range = ranges.get(id) ?? root.ownerDocument.createRange();
    if (!ranges.has(id)) range.setStartBefore(piece);
    range.setEndAfter(piece);
    ranges.set(id, range);
  }
  return new Map([...ranges].map(([id, range]) => [id, `${range}`.replace(/\s+/g, " ").trim()]));
}

/** Unchecked, and with those words for their text. */
export function claimedIn(html: string): ChunkRecord[] {
  const root = parse(html);
  unmarkRepeats(root);
  const words = wordsIn(root);
  return recordsOn(root).flatMap((record) => {
    const text = words.get(record.chunk.id);
    return text ? { ...record, text } : [];
  });
}

function recordsOn(root: ParentNode): ChunkRecord[] {
  return [...root.querySelectorAll(`[${RECORD}]`)].flatMap((piece) => {
    const source = piece.getAttribute(RECORD) ?? "";
    try {
      const record = source.length > LONGEST_RECORD ? null : JSON.parse(source);
      return record.chunk.id && record.provider ? record : [];
    } catch {
      return []; // the verifier will say what is wrong with it
    }
  });
}

export function startOf(text: string): string {
  const letters = [...text];
  return letters.slice(0, START_LENGTH).join("") + (letters.length > START_LENGTH ? "…" : "");
}
