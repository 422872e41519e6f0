/** Follows the draft, and knows how each of its signed passages stands. */

import { draftFields, type Field } from "./fields.ts";
import { readMarks } from "./marks.ts";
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
}

export interface Standing {
  passages: Passage[];
  problem?: string;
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
  #reviewed = "";
  #isDue = false;

  /** For every change in the editor's stores. */
  changed(): void {
    this.#noteMarked();
    if (this.#isDue) return;
    this.#isDue = true;
    setTimeout(() => this.#catchUp(), PAUSE_MS);
  }

  remove(ids: string[]): void {
    storeRecords(storedRecords().filter(({ chunk }) => !ids.includes(chunk.id)));
    removeMarks(ids);
    for (const id of ids) this.#everMarked.delete(id);
    this.changed();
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
    if (stored.some(isNew) && wp.data.select("core/editor")?.isEditedPostDirty())
      storeRecords(stored.map((record) => (isNew(record) ? { ...record, marked: true } : record)));
  }

  async #catchUp(): Promise<void> {
    for (;;) {
      const [fields, stored] = [draftFields(), storedRecords()];
      const draft = JSON.stringify([fields, stored]);
      if (draft === this.#reviewed) break;
      this.#reviewed = draft;
      this.#announce(
        await this.#review(fields, stored).then(
          (passages) => ({ passages }),
          ({ message }) => ({ ...this.standing, problem: message }),
        ),
      );
      await new Promise((wake) => setTimeout(wake, PAUSE_MS));
    }
    this.#isDue = false;
  }

  async #review(fields: Field[], stored: StoredRecord[]): Promise<Passage[]> {
    const marked = markedIn(fields);
    for (const id of marked.keys()) this.#everMarked.add(id);
    const sought = stored.filter((r) => !r.marked && !this.#everMarked.has(r.chunk.id));
    const findings = await findIn(fields, [...marked.values(), ...sought], { byMarks: true });
    placeMarks(sought, findings, { byAuthor: false });
    for (const id of sought.length ? markedIn(draftFields()).keys() : []) this.#everMarked.add(id);
    this.#noteMarked();
    const own = new Map(stored.map((record) => [record.chunk.id, record]));
    return Array.from(new Map([...marked, ...own]), ([id, r]) => passageOf(r, findings.get(id)));
  }

  #announce(standing: Standing): void {
    this.standing = standing;
    this.dispatchEvent(new Event("change"));
  }
}

function passageOf(record: StoredRecord, finding: Finding | undefined): Passage {
  const [first] = finding?.stretches ?? [];
  const { locator } = (record.chunk.extensions ?? {}) as { locator?: { prefix: string } };
  const text = first
    ? readMarks(first.field.html).text.slice(...first.span)
    : (record.text ?? locator?.prefix ?? "");
  const letters = [...text];
  return {
    id: record.chunk.id,
    provider: String(record.provider.provider_id),
    state: finding ? STATES[finding.state] : "gone",
    start: letters.slice(0, START_LENGTH).join("") + (letters.length > START_LENGTH ? "…" : ""),
    clientId: first?.field.clientId,
    showsChanges: record.text && isSavedWithPost() ? Boolean(record.shows_changes) : undefined,
  };
}
