/** Asks the verifier, the same Python that readers run, about pasted markup or the draft. */

import rules from "../../../verifier/aicpm/_readers/html_rules.json";
import type { ChunkRecord } from "../../../web/src/api.ts";
import { firstEndingAfter } from "../../../web/src/dom/ranges.ts";
import { type Reading, readPage } from "../../../web/src/dom/read.ts";
import { MARKER } from "../../../web/src/dom/signals.ts";
import { inSlices } from "../../../web/src/dom/slices.ts";
import { markupStyles } from "../../../web/src/dom/styles.ts";
import type { Review, Span } from "../../../web/src/python/wire.ts";
import type { ChunkState } from "../../../web/src/report.ts";
import * as words from "../../../web/src/words/editor.ts";
import { startOf, unmarkRepeats, wordsIn } from "./copied.ts";
import type { Field } from "./fields.ts";
import { linksIn, MARK_ATTRIBUTE, parse, recordIn, textNodesIn } from "./marks.ts";
import { python } from "./python.ts";

export interface Stretch {
  field: Field;
  span: Span;
}

export interface Finding {
  state: ChunkState;
  objection: string | null;
  occurrences: Stretch[][];
  /** Of all its occurrences. */
  stretches: Stretch[];
  provider: string | null;
  /** The fragments of its signature links. */
  links: string[];
  /** Only for a verified passage. */
  record: ChunkRecord | null;
}

export function carriesRecords(html: string): boolean {
  return html.includes(rules.copiedRecordAttribute) || html.includes(rules.manifestType);
}

/** Links that are pasted into the draft need no such reading, since they arrive with the text. */
export function carriesRecordsOrLinks(html: string): boolean {
  return carriesRecords(html) || linksIn([{ html }]).length > 0;
}

/** The records of the verified passages in a copy or a signed page, and why others are left out. */
export async function recordsIn(html: string): Promise<[ChunkRecord[], string[]]> {
  const page = new DOMParser().parseFromString(html, "text/html");
  unmarkRepeats(page);
  const { passages, unread } = await review(await read(page), []);
  const shown = wordsIn(page.body);
  const objections = passages.flatMap(({ id, objection: problem }) => {
    const text = shown.get(id ?? "");
    return problem && text
      ? words.aboutPassage({ start: startOf(text), problem })
      : (problem ?? []);
  });
  return [
    passages.flatMap(({ record }) => (record as ChunkRecord | null) ?? []),
    [...objections, ...Object.values(unread)],
  ];
}

/** By id, with those of the fields' links. Without `byMarks`, each passage is searched for, as it would be on a page. */
export async function findIn(
  fields: Field[],
  records: ChunkRecord[],
  { byMarks }: { byMarks: boolean },
): Promise<Map<string, Finding>> {
  if (!records.length && !linksIn(fields).length) return new Map();
  const page = document.implementation.createHTMLDocument();
  const places = new Map<Node, { field: Field; offset: number }>();
  for (const field of fields) {
    let offset = 0;
    for (const node of textNodesIn(page.body.appendChild(parse(field.html)))) {
      places.set(node, { field, offset });
      offset += node.length;
    }
  }
  for (const element of byMarks ? page.querySelectorAll(`[${MARK_ATTRIBUTE}]`) : []) {
    const record = recordIn(element.getAttribute(MARK_ATTRIBUTE) ?? "");
    if (record) element.setAttribute(MARKER, record.chunk.id);
  }
  const reading = await read(page);
  reading.data.manifests = [];
  const bare = records.map(({ provider, chunk }) => ({ record_version: 1, provider, chunk }));
  const { passages } = await review(
    reading,
    bare.map((record) => JSON.stringify(record)),
  );

  /** From the first character to the last in each field, as a verifier reads markers. */
  function stretchesOf(spans: Span[]): Stretch[] {
    const byField = new Map<Field, Span>();
    for (const [start, end] of spans) {
      for (const piece of reading.pieces.slice(firstEndingAfter(reading.pieces, start))) {
        const place = places.get(piece.node);
        if (piece.start >= end) break;
        if (!place) continue;
        const shift = place.offset - piece.start;
        const from = byField.get(place.field)?.[0] ?? Math.max(start, piece.start) + shift;
        byField.set(place.field, [from, Math.min(end, piece.end) + shift]);
      }
    }
    return Array.from(byField, ([field, span]) => ({ field, span }));
  }

  return new Map(
    passages.map(({ id, record, ...finding }) => {
      const occurrences = finding.occurrences.map(stretchesOf);
      const stretches = occurrences.flat();
      return [
        id ?? "",
        { ...finding, record: record as ChunkRecord | null, occurrences, stretches },
      ];
    }),
  );
}

function read(page: Document): Promise<Reading> {
  return inSlices(readPage(page, { styles: markupStyles() }));
}

async function review({ data }: Reading, records: (string | null)[]): Promise<Review> {
  const parts = [JSON.stringify(data), JSON.stringify(records)];
  return JSON.parse(await python.run({ command: "reviewRecords", options: {}, parts }));
}
