/** Follows the draft, and knows how each of its signed passages stands. */

import * as words from "../../../web/src/words/editor.ts";
import { isAttaching, notify, UNCHECKED_NOTICE } from "./attaching.ts";
import { startOf } from "./copied.ts";
import { draftFields, type Field } from "./fields.ts";
import { dropLinks, markLinked } from "./links.ts";
import { linksIn } from "./marks.ts";
import { markedIn, placeMarks, removeMarks } from "./placing.ts";
import { type Finding, findIn } from "./review.ts";
import { foundAgain, textOf } from "./standing.ts";
import { byId, isSavedWithPost, keepRecords, type StoredRecord, storedRecords } from "./stored.ts";
import { wp } from "./wordpress.ts";

export interface Passage {
  id: string;
  provider: string;
  state: "unchanged" | "edited" | "gone" | "invalid";
  start: string;
  clientId: string | undefined;
  /** Undefined where the signed text is not at hand. */
  showsChanges: boolean | undefined;
  /** The fragments of its signature links. */
  links: string[];
  /** With marks, it stays signed without its links. */
  isMarked: boolean;
}

export interface Standing {
  passages: Passage[];
  problem?: string;
  /** Nothing is listed yet, and the first check may have to download the verifier. */
  isChecking?: boolean;
}

const PAUSE_MS = 250;
const STATES = {
  verified: "unchanged",
  edited: "edited",
  unverifiable: "gone",
  invalid: "invalid",
} as const;

export class Passages extends EventTarget {
  standing: Standing = { passages: [], isChecking: true };
  #links = "";
  #reviewed = "";
  #isDue = false;

  /** For every change in the editor's stores. */
  changed(): void {
    if (this.#isDue) return;
    this.#isDue = true;
    setTimeout(() => this.#catchUp(), PAUSE_MS);
  }

  retry(): void {
    this.#reviewed = "";
    this.changed();
  }

  remove(ids: string[]): void {
    this.#change(ids, { removed: true });
    removeMarks(ids, { byAuthor: true });
    const removed = this.standing.passages.filter(({ id }) => ids.includes(id));
    dropLinks(removed.flatMap(({ links }) => links));
    this.changed();
  }

  /** Those that hold the only copy of a signature stay. */
  dropSpareLinks(): void {
    const marked = markedIn(draftFields());
    dropLinks(this.standing.passages.flatMap(({ id, links }) => (marked.has(id) ? links : [])));
  }

  showChanges(id: string, shows_changes: boolean): void {
    this.#change([id], { shows_changes });
    const passages = this.standing.passages.map((passage) =>
      passage.id === id ? { ...passage, showsChanges: shows_changes } : passage,
    );
    this.#announce({ passages });
  }

  #change(ids: string[], choice: Pick<StoredRecord, "removed" | "shows_changes">): void {
    const records = storedRecords().filter(({ chunk }) => ids.includes(chunk.id));
    keepRecords(
      records.map((record) => ({ ...record, ...choice })),
      { byAuthor: true },
    );
  }

  async #catchUp(): Promise<void> {
    for (;;) {
      const [fields, stored] = [draftFields(), storedRecords()];
      const draft = JSON.stringify([fields, stored, isAttaching()]);
      if (draft === this.#reviewed) break;
      this.#reviewed = draft;
      const hasWork =
        isAttaching() ||
        linksIn(fields).length ||
        markedIn(fields).size ||
        stored.some(({ removed }) => !removed);
      if (hasWork && !this.standing.passages.length)
        this.#announce({ passages: [], isChecking: true });
      if (isAttaching()) continue;
      this.#announce(
        await this.#review(fields, stored).catch(({ message }) => ({
          ...this.standing,
          problem: message,
        })),
      );
      await new Promise((wake) => setTimeout(wake, PAUSE_MS));
    }
    this.#isDue = false;
  }

  async #review(fields: Field[], stored: StoredRecord[]): Promise<Standing> {
    const marked = markedIn(fields);
    const own = stored.filter(({ chunk, removed }) => !removed || marked.has(chunk.id));
    const findings = await findIn(fields, [...marked.values()], { byMarks: true });
    const sought = own.filter(({ chunk }) => !findings.get(chunk.id)?.record);
    const bySearch = sought.length ? await findIn(fields, sought, { byMarks: false }) : findings;
    const found = foundAgain(sought, findings, bySearch);
    // Marks for a draft that has changed since, as by Undo, could land on other words.
    if (JSON.stringify(fields) === JSON.stringify(draftFields()))
      placeMarks(sought, found, { byAuthor: false });
    for (const [id, finding] of found) findings.set(id, finding);
    this.#keepWordings(findings);
    const problem = await this.#takeLinks(fields, findings).catch(({ message }) => message);
    const nowMarked = markedIn(draftFields());
    const records = new Map([...marked, ...byId(own)]);
    const linked = [...findings].flatMap(([id, { links }]) => (links.length ? id : []));
    // In the order of the next review, which sees the new marks, so that the list does not jump.
    linked.sort((a, b) => Number(nowMarked.has(b)) - Number(nowMarked.has(a)));
    const passages = Array.from(new Set([...records.keys(), ...linked]), (id) => ({
      ...passageOf(id, records.get(id), findings.get(id)),
      isMarked: nowMarked.has(id),
    }));
    wp.data.dispatch("core/notices").removeNotice(UNCHECKED_NOTICE);
    return { passages, problem };
  }

  /** A block that was copied from another post brings only its marks. */
  #keepWordings(findings: Map<string, Finding>): void {
    const stored = byId(storedRecords());
    const learnt = [...findings].flatMap(([id, { record, links }]) =>
      record && !links.length && record.text !== stored.get(id)?.text
        ? { ...stored.get(id), ...record }
        : [],
    );
    keepRecords(learnt, { byAuthor: false });
  }

  async #takeLinks(fields: Field[], findings: Map<string, Finding>): Promise<void> {
    const links = linksIn(fields).join();
    // Marks alone decide where a passage stands, so they would hide one that is pasted again.
    const mayRepeat = links && links !== this.#links && markedIn(fields).size > 0;
    this.#links = links;
    const byLinks = mayRepeat ? await findIn(fields, [], { byMarks: false }) : findings;
    const records = await markLinked(byLinks);
    const known = byId(storedRecords());
    const count = records.filter(({ chunk }) => !known.has(chunk.id)).length;
    keepRecords(records, { byAuthor: false });
    // A post that was only opened had nothing pasted into it.
    if (count && wp.data.select("core/editor")?.isEditedPostDirty())
      notify("success", words.attached({ count }), "snackbar");
  }

  #announce(standing: Standing): void {
    this.standing = standing;
    this.dispatchEvent(new Event("change"));
  }
}

/** A passage that has only a link has no record here. */
function passageOf(
  id: string,
  record: StoredRecord | undefined,
  finding: Finding | undefined,
): Omit<Passage, "isMarked"> {
  const [first] = finding?.stretches ?? [];
  const { locator } = (record?.chunk.extensions ?? {}) as { locator?: { prefix: string } };
  const text = first ? textOf(first) : (record?.text ?? locator?.prefix ?? "");
  return {
    id,
    provider: String(record?.provider.provider_id ?? finding?.provider),
    state: finding ? STATES[finding.state] : "gone",
    start: startOf(text),
    clientId: first?.field.clientId,
    links: finding?.links ?? [],
    showsChanges: record?.text && isSavedWithPost() ? Boolean(record.shows_changes) : undefined,
  };
}
