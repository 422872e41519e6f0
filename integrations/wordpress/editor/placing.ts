/** Puts marks on passages that were found, and takes them off. */

import type { ChunkRecord } from "../../../web/src/api.ts";
import { draftFields, type Field, keyOf, writeFields } from "./fields.ts";
import { followEdit, hasMarks, markFor, readMarks, recordIn, writeMarks } from "./marks.ts";
import type { Finding } from "./review.ts";

export type Places = Map<string, Pick<Finding, "stretches">>;

/** By id, in the draft's order. */
export function markedIn(fields: Field[]): Map<string, ChunkRecord> {
  const marks = fields.flatMap(({ html }) =>
    hasMarks(html) ? [...new Set(readMarks(html).marks)] : [],
  );
  const records = [...new Set(marks)].flatMap((mark) => (mark && recordIn(mark)) || []);
  return new Map(records.map((record) => [record.chunk.id, record]));
}

/** They displace older marks. The author may have typed on since the passages were found. */
export function placeMarks(
  records: ChunkRecord[],
  findings: Places,
  options: { byAuthor: boolean },
): void {
  const found = new Map<string, ReturnType<typeof readMarks>>();
  for (const record of records) {
    const mark = markFor(record);
    for (const { field, span } of findings.get(record.chunk.id)?.stretches ?? []) {
      const { text } = readMarks(field.html);
      const marked = found.get(keyOf(field)) ?? {
        text,
        marks: Array.from({ length: text.length }),
      };
      marked.marks.fill(mark, ...span);
      found.set(keyOf(field), marked);
    }
  }
  const changed = draftFields().flatMap((field) => {
    const marked = found.get(keyOf(field));
    if (!field.canBeMarked || !marked) return [];
    const now = readMarks(field.html);
    const placed = followEdit(marked, now.text);
    const marks = now.marks.map((mark, at) => placed[at] ?? mark);
    const isSame = marks.every((mark, at) => mark === now.marks[at]);
    return isSame ? [] : { ...field, html: writeMarks(field.html, marks) };
  });
  writeFields(changed, options);
}

export function removeMarks(ids: string[], options: { byAuthor: boolean }): void {
  const changed = draftFields().flatMap((field) => {
    if (!hasMarks(field.html)) return [];
    const { marks } = readMarks(field.html);
    const isNamed = (mark?: string) => mark && ids.includes(recordIn(mark)?.chunk.id ?? "");
    const removed = new Set([...new Set(marks)].filter(isNamed));
    const kept = marks.map((mark) => (removed.has(mark) ? undefined : mark));
    return removed.size ? { ...field, html: writeMarks(field.html, kept) } : [];
  });
  writeFields(changed, options);
}
