/** Follows the draft, and knows how each of its signed passages stands. */

import * as words from "../../../web/src/words/editor.ts";
import { notify } from "./attaching.ts";
import { draftFields, type Field } from "./fields.ts";
import { dropLinks, markLinked } from "./links.ts";
import { linksIn, readMarks } from "./marks.ts";
import { markedIn, placeMarks, removeMarks } from "./placing.ts";
import { type Finding, findIn } from "./review.ts";
import { isSavedWithPost, type StoredRecord, storedRecords, storeRecords } from "./stored.ts";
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
  /** Links have come, and the first check may have to download the verifier. */
  isChecking?: boolean;
}

const PAUSE_MS = 250;
const START_LENGTH = 48;
const STATES = {
  verified: "unchanged",
  edited: "edited",
  unverifiable: "gone",
  invalid: "invalid",
} as const;

export class Passages extends EventTarget {
  standing: Standing = { passages: [] };
  readonly #everMarked = new Set<string>();
  /** Records from links, which wait for the post to need saving anyway. */
  readonly #fromLinks = new Map<string, StoredRecord>();
  #links = "";
  #reviewed = "";
  #isDue = false;

  /** For every change in the editor's stores. */
  changed(): void {
    this.#noteMarked();
    if (this.#isDue) return;
    this.#isDue = true;
    setTimeout(() => this.#catchUp(), PAUSE_MS);
  }

  retry(): void {
    this.#reviewed = "";
    this.changed();
  }

  remove(ids: string[]): void {
    for (const id of ids) this.#fromLinks.delete(id);
    storeRecords(storedRecords().filter(({ chunk }) => !ids.includes(chunk.id)));
    removeMarks(ids);
    const removed = this.standing.passages.filter(({ id }) => ids.includes(id));
    dropLinks(removed.flatMap(({ links }) => links));
    for (const id of ids) this.#everMarked.delete(id);
    this.changed();
  }

  /** Those that hold the only copy of a signature stay. */
  dropSpareLinks(): void {
    const marked = markedIn(draftFields());
    dropLinks(this.standing.passages.flatMap(({ id, links }) => (marked.has(id) ? links : [])));
  }

  showChanges(id: string, shows_changes: boolean): void {
    storeRecords(storedRecords().map((r) => (r.chunk.id === id ? { ...r, shows_changes } : r)));
    const passages = this.standing.passages.map((passage) =>
      passage.id === id ? { ...passage, showsChanges: shows_changes } : passage,
    );
    this.#announce({ passages });
  }

  /** Opening a post marks its older records, but only an edit is to make it need saving. */
  #noteMarked(): void {
    const isNew = ({ chunk, marked }: StoredRecord) => !marked && this.#everMarked.has(chunk.id);
    const stored = storedRecords();
    const isDue = this.#fromLinks.size > 0 || stored.some(isNew);
    if (!isDue || !wp.data.select("core/editor")?.isEditedPostDirty()) return;
    for (const { chunk } of stored) this.#fromLinks.delete(chunk.id);
    const all = [...stored, ...this.#fromLinks.values()];
    this.#fromLinks.clear();
    storeRecords(all.map((record) => (isNew(record) ? { ...record, marked: true } : record)));
  }

  async #catchUp(): Promise<void> {
    for (;;) {
      const [fields, stored] = [draftFields(), storedRecords()];
      const draft = JSON.stringify([fields, stored]);
      if (draft === this.#reviewed) break;
      this.#reviewed = draft;
      if (!this.standing.passages.length && linksIn(fields).length && !this.#links)
        this.#announce({ passages: [], isChecking: true });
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
    for (const id of marked.keys()) this.#everMarked.add(id);
    const sought = stored.filter((r) => !r.marked && !this.#everMarked.has(r.chunk.id));
    const findings = await findIn(fields, [...marked.values(), ...sought], { byMarks: true });
    placeMarks(sought, findings, { byAuthor: false });
    const problem = await this.#takeLinks(fields, findings).catch(({ message }) => message);
    const nowMarked = sought.length || this.#fromLinks.size ? markedIn(draftFields()) : marked;
    for (const id of nowMarked.keys()) this.#everMarked.add(id);
    this.#noteMarked();
    const own = new Map(stored.map((record) => [record.chunk.id, record]));
    const records = new Map([...marked, ...own]);
    const linked = [...findings].flatMap(([id, { links }]) => (links.length ? id : []));
    // In the order of the next review, which sees the new marks, so that the list does not jump.
    linked.sort((a, b) => Number(nowMarked.has(b)) - Number(nowMarked.has(a)));
    const passages = Array.from(new Set([...records.keys(), ...linked]), (id) => ({
      ...passageOf(id, records.get(id), findings.get(id)),
      isMarked: nowMarked.has(id),
    }));
    return { passages, problem };
  }

  async #takeLinks(fields: Field[], findings: Map<string, Finding>): Promise<void> {
    const links = linksIn(fields).join();
    // Marks alone decide where a passage stands, so they would hide one that is pasted again.
    const mayRepeat = links && links !== this.#links && markedIn(fields).size > 0;
    this.#links = links;
    const byLinks = mayRepeat ? await findIn(fields, [], { byMarks: false }) : findings;
    const records = await markLinked(byLinks);
    for (const record of records) this.#fromLinks.set(record.chunk.id, record);
    const count = records.filter(({ chunk }) => !this.#everMarked.has(chunk.id)).length;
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
  const text = first
    ? readMarks(first.field.html).text.slice(...first.span)
    : (record?.text ?? locator?.prefix ?? "");
  const letters = [...text];
  return {
    id,
    provider: String(record?.provider.provider_id ?? finding?.provider),
    state: finding ? STATES[finding.state] : "gone",
    start: letters.slice(0, START_LENGTH).join("") + (letters.length > START_LENGTH ? "…" : ""),
    clientId: first?.field.clientId,
    links: finding?.links ?? [],
    showsChanges: record?.text && isSavedWithPost() ? Boolean(record.shows_changes) : undefined,
  };
}
