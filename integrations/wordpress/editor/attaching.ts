/** Takes records from a paste or a file. The editor itself pastes the words, whatever happens here. */

import type { ChunkRecord } from "../../../web/src/api.ts";
import * as words from "../../../web/src/words/editor.ts";
import { claimedIn, startOf } from "./copied.ts";
import { draftFields, type Field, keyOf } from "./fields.ts";
import { markedIn, placeMarks, removeMarks } from "./placing.ts";
import { carriesRecords, carriesRecordsOrLinks, findIn, recordsIn } from "./review.ts";
import { claimedPlaces } from "./standing.ts";
import {
  arriving,
  byId,
  checkedByServer,
  checkedWithPost,
  keepRecords,
  storedRecords,
} from "./stored.ts";
import { wp } from "./wordpress.ts";

export const UNCHECKED_NOTICE = "aicpm-unchecked";

const MOST_REASONS = 3;
const LONGEST_REASON = 300;
/** A quicker check needs no notice. */
const PATIENCE_MS = 500;

let queue: Promise<unknown> = Promise.resolve();
let waiting = 0;
let patience: ReturnType<typeof setTimeout> | undefined;
let isPasting = false;

/** Such words are a passage of their own, and no edit of the one beside them. */
export function isPastingRecords(): boolean {
  return isPasting;
}

export function isAttaching(): boolean {
  return waiting > 0;
}

/** To run before the editor's own handler. */
export function onPaste({ clipboardData, target }: ClipboardEvent): void {
  const html = clipboardData?.getData("text/html") ?? "";
  const isPlainBox = /^(input|textarea)$/.test((target as Element).localName);
  if (isPlainBox || !carriesRecords(html)) return;
  const before = draftFields();
  isPasting = true;
  const claimed = claimedIn(html);
  const [fresh, marked] = [onlyNew(claimed), markedIn(before)];
  const unmarked = fresh.filter(({ chunk }) => !marked.has(chunk.id));
  const pasted = new Promise((wake) => setTimeout(wake)).then(() => {
    isPasting = false;
    const fields = changedSince(before);
    placeMarks(unmarked, claimedPlaces(unmarked, fields), { byAuthor: false });
    return fields;
  });
  inTurn(fresh, async () => {
    const [records, objections] = await recordsIn(html);
    const lost = await attach(records, await pasted, before);
    const count = records.length - lost.length;
    if (count) notify("success", words.attached({ count }), "snackbar");
    for (const { text = "" } of lost)
      objections.push(
        words.aboutPassage({ start: startOf(text), problem: words.changedByEditor() }),
      );
    if (objections.length) notify("warning", words.someLeftOut(briefly(objections)));
  })
    .catch(({ message, code }) => {
      // They are not at fault if the verifier or the server cannot be reached.
      const mayBeGood = claimed.length > 0 && code !== "aicpm_bad_records";
      if (!mayBeGood) return notify("error", words.pastedWithout(briefly([message])));
      keepRecords(fresh, { byAuthor: true });
      const text = words.pastedUnchecked(briefly([message]));
      wp.data.dispatch("core/notices").createNotice("error", text, { id: UNCHECKED_NOTICE });
    })
    .finally(() =>
      removeMarks(
        onlyNew(unmarked).map(({ chunk }) => chunk.id),
        { byAuthor: false },
      ),
    );
}

/** A file of records, a signed page or copied HTML. It throws with what it has to object. */
export function attachSource(source: string): Promise<void> {
  const isMarkup = source.trimStart().startsWith("<") && carriesRecordsOrLinks(source);
  const fresh = isMarkup ? onlyNew(claimedIn(source)) : [];
  return inTurn(fresh, async () => {
    const [records, objections] = isMarkup
      ? await recordsIn(source)
      : [await checkedByServer(source), []];
    for (const record of onlyNew(records)) {
      fresh.push(record);
      arriving.add(record);
    }
    const fields = draftFields();
    await attach(records, fields, fields, { mayBeTypedLater: true });
    if (objections.length) throw new Error(words.leftOut(briefly(objections)));
  });
}

/** All of them, or none. Returns those that were not found in `fields`. */
async function attach(
  records: ChunkRecord[],
  fields: Field[],
  before: Field[],
  { mayBeTypedLater = false } = {},
): Promise<ChunkRecord[]> {
  if (!records.length) return [];
  const fresh = await checkedWithPost(records);
  const findings = await findIn(fields, fresh, { byMarks: false });
  const forged = fresh
    .map(({ chunk }) => findings.get(chunk.id))
    .find((own) => own?.state === "invalid");
  if (forged) throw new Error(forged.objection ?? "");

  const older = markedIn(before);
  placeMarks(fresh, findings, { byAuthor: mayBeTypedLater });
  const marked = markedIn(draftFields());
  const hashes = new Set(fresh.map(({ chunk }) => chunk.chunk_hash_b64u));
  const signedAgain = storedRecords().filter(
    ({ chunk }) =>
      hashes.has(chunk.chunk_hash_b64u) && older.has(chunk.id) && !marked.has(chunk.id),
  );
  keepRecords([...asRemoved(signedAgain), ...fresh], { byAuthor: true });
  return fresh.filter(({ chunk }) => !findings.get(chunk.id)?.stretches.length);
}

function onlyNew(records: ChunkRecord[]): ChunkRecord[] {
  const stored = byId(storedRecords().filter(({ removed }) => !removed));
  return records.filter(({ chunk }) => !stored.has(chunk.id));
}

function asRemoved(records: ChunkRecord[]): ChunkRecord[] {
  return records.map((record) => ({ ...record, removed: true }));
}

function changedSince(before: Field[]): Field[] {
  const earlier = new Map(before.map((field) => [keyOf(field), field.html]));
  return draftFields().filter((field) => earlier.get(keyOf(field)) !== field.html);
}

/**
 * One at a time. Meanwhile a draft is saved with the `unchecked` records, and publishing waits.
 * Those that `work` does not keep are taken back.
 */
function inTurn(unchecked: ChunkRecord[], work: () => Promise<void>): Promise<void> {
  for (const record of unchecked) arriving.add(record);
  if (!waiting++) holdPublishing();
  const done = queue.then(work).finally(() => {
    for (const record of unchecked) arriving.delete(record);
    keepRecords(asRemoved(onlyNew(unchecked)), { byAuthor: false });
    if (!--waiting) allowPublishing();
  });
  queue = done.catch(() => {});
  return done;
}

function holdPublishing(): void {
  wp.data.dispatch("core/editor")?.lockPostSaving("aicpm");
  patience = setTimeout(() => notify("info", words.publishLater()), PATIENCE_MS);
}

function allowPublishing(): void {
  clearTimeout(patience);
  wp.data.dispatch("core/notices").removeNotice("aicpm-info");
  wp.data.dispatch("core/editor")?.unlockPostSaving("aicpm");
}

function briefly(all: string[]): { reasons: string } {
  const first = [...new Set(all)].slice(0, MOST_REASONS);
  return { reasons: first.map((reason) => reason.slice(0, LONGEST_REASON)).join(" ") };
}

export function notify(status: string, text: string, type = "default"): void {
  wp.data.dispatch("core/notices").createNotice(status, text, { id: `aicpm-${status}`, type });
}
