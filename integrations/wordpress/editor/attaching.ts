/** Takes records from a paste or a file. The editor itself pastes the words, whatever happens here. */

import type { ChunkRecord } from "../../../web/src/api.ts";
import * as words from "../../../web/src/words/editor.ts";
import { draftFields, type Field, keyOf } from "./fields.ts";
import { markedIn, placeMarks } from "./placing.ts";
import { carriesRecords, carriesRecordsOrLinks, findIn, recordsIn } from "./review.ts";
import { checkedByServer, storedRecords, storeRecords } from "./stored.ts";
import { wp } from "./wordpress.ts";

const MOST_REASONS = 3;
const LONGEST_REASON = 300;

let queue: Promise<unknown> = Promise.resolve();
let locks = 0;

/** To run before the editor's own handler. */
export function onPaste({ clipboardData, target }: ClipboardEvent): void {
  const html = clipboardData?.getData("text/html") ?? "";
  const isPlainBox = /^(input|textarea)$/.test((target as Element).localName);
  if (isPlainBox || !carriesRecords(html)) return;
  const before = draftFields();
  const pasted = new Promise((wake) => setTimeout(wake)).then(() => changedSince(before));
  inTurn(async () => {
    const [records, objections] = await recordsIn(html);
    const placed = await attach(records, await pasted, before);
    if (placed) notify("success", words.attached({ count: placed }), "snackbar");
    if (placed < records.length) objections.push(words.changedByEditor());
    if (objections.length) notify("warning", words.someLeftOut(briefly(objections)));
  }).catch(({ message }) => notify("error", words.pastedWithout(briefly([message]))));
}

/** A file of records, a signed page or copied HTML. It throws with what it has to object. */
export function attachSource(source: string): Promise<void> {
  return inTurn(async () => {
    const isMarkup = source.trimStart().startsWith("<") && carriesRecordsOrLinks(source);
    const [records, objections] = isMarkup
      ? await recordsIn(source)
      : [await checkedByServer(source), []];
    const fields = draftFields();
    await attach(records, fields, fields, { mayBeTypedLater: true });
    if (objections.length) throw new Error(words.leftOut(briefly(objections)));
  });
}

/** All of them, or none. Returns how many were found in `fields`. */
async function attach(
  records: ChunkRecord[],
  fields: Field[],
  before: Field[],
  { mayBeTypedLater = false } = {},
): Promise<number> {
  if (!records.length) return 0;
  const ids = new Set(records.map(({ chunk }) => chunk.id));
  const known = [...markedIn(draftFields()).values(), ...storedRecords()];
  const checked = await checkedByServer(JSON.stringify([...records, ...known]));
  const fresh = checked.filter(({ chunk }) => ids.has(chunk.id));
  const findings = await findIn(fields, fresh, { byMarks: false });
  const forged = [...ids].map((id) => findings.get(id)).find((own) => own?.state === "invalid");
  if (forged) throw new Error(forged.objection ?? "");

  const older = markedIn(before);
  placeMarks(fresh, findings, { byAuthor: mayBeTypedLater });
  const marked = markedIn(draftFields());
  const isReplaced = (id: string) => ids.has(id) || (older.has(id) && !marked.has(id));
  const isFound = (id: string) => Boolean(findings.get(id)?.stretches.length);
  storeRecords([
    ...storedRecords().filter(({ chunk }) => !isReplaced(chunk.id)),
    ...fresh
      .filter(({ chunk }) => mayBeTypedLater || isFound(chunk.id))
      .map((record) => ({ ...record, marked: marked.has(record.chunk.id) })),
  ]);
  return [...ids].filter(isFound).length;
}

function changedSince(before: Field[]): Field[] {
  const earlier = new Map(before.map((field) => [keyOf(field), field.html]));
  return draftFields().filter((field) => earlier.get(keyOf(field)) !== field.html);
}

/** One at a time, and a post is not published while its signatures are on their way. */
function inTurn(work: () => Promise<void>): Promise<void> {
  const [post, lock] = [wp.data.dispatch("core/editor"), `aicpm-${++locks}`];
  post?.lockPostSaving(lock);
  const done = queue.then(work).finally(() => post?.unlockPostSaving(lock));
  queue = done.catch(() => {});
  return done;
}

function briefly(all: string[]): { reasons: string } {
  const first = [...new Set(all)].slice(0, MOST_REASONS);
  return { reasons: first.map((reason) => reason.slice(0, LONGEST_REASON)).join(" ") };
}

export function notify(status: string, text: string, type = "default"): void {
  wp.data.dispatch("core/notices").createNotice(status, text, { id: `aicpm-${status}`, type });
}
