/** The card's list of passages. */

import { locale } from "../language.ts";
import type { Chunk } from "../report.ts";
import * as words from "../words/card.ts";
import { diffOf } from "./diff.ts";
import { button, facts, foreign, h, sentence } from "./elements.ts";
import { icon } from "./icons.ts";
import { type ShownPassage, type ShownResult, worded } from "./phase.ts";

const PAGE_SIZE = 50;
const UNREAD: Partial<Record<NonNullable<Chunk["reason"]>, () => string>> = {
  text_not_read: words.textNotRead,
  damaged_link: words.linkUnread,
  oversized_link: words.linkUnread,
  unsupported_link: words.linkUnread,
};

export class ChunkList {
  readonly element = h("div");
  readonly #list = h("ol", { class: "rows" });
  readonly #more = button({ class: "quiet" }, () => this.open(this.#list.children.length));
  readonly #entry: (index: number) => HTMLElement;
  readonly #count: number;

  constructor(shown: ShownResult, reveal: ((index: number) => void) | undefined, listed: number) {
    const { chunks } = shown.report.aicpm;
    this.#count = chunks.length;
    this.#entry = (index) => entry(shown, index, reveal && (() => reveal(index)));
    this.element.append(this.#list, this.#more);
    this.#extendTo(Math.max(listed - 1, 0));
  }

  open(index: number): void {
    this.#extendTo(index);
    const details = this.#list.children[index]?.querySelector("details");
    if (!details) return;
    for (const other of this.#list.querySelectorAll("details")) other.open = other === details;
    details.querySelector("summary")?.focus({ preventScroll: true });
    details.scrollIntoView({ block: "nearest" });
  }

  /** Entries are built a page at a time, since a document can have thousands. */
  #extendTo(index: number): void {
    const end = Math.min(this.#count, (Math.floor(index / PAGE_SIZE) + 1) * PAGE_SIZE);
    for (let next = this.#list.children.length; next < end; next++) {
      this.#list.append(this.#entry(next));
    }
    const left = this.#count - this.#list.children.length;
    this.#more.textContent = words.showMore({ left });
    this.#more.hidden = left === 0;
  }
}

/** In a word or two. */
export function stateOf({ state }: Chunk, passage: ShownPassage | undefined): string {
  return passage?.note ? words.doubt(passage.note) : words.state(state);
}

function timeInWords(written: string): string {
  const time = new Date(written);
  const style = { dateStyle: "long", timeStyle: "short" } as const;
  return Number.isNaN(time.getTime()) ? written : time.toLocaleString(locale, style);
}

function entry(shown: ShownResult, index: number, reveal?: () => void): HTMLElement {
  const chunk = shown.report.aicpm.chunks[index] as Chunk;
  const passage = shown.passages[index] as ShownPassage;
  const claim = (value: string | null, isSigned = chunk.signed === "metadata") =>
    value &&
    h(
      "span",
      {},
      ...(isSigned ? [foreign(value)] : sentence(words.claimed, { value: foreign(value) })),
    );
  const { excerpt, diff, highlight, note, isClaimed } = passage;
  const missing = ((chunk.reason && UNREAD[chunk.reason]) || words.notLocated)();
  const summary = h(
    "summary",
    {},
    icon(highlight === "doubted" ? "caution" : chunk.state),
    h("strong", {}, stateOf(chunk, passage)),
    chunk.typeset && h("small", { class: "hint" }, words.typeset()),
    h("span", { class: "excerpt", dir: "auto" }, excerpt || missing),
  );
  const body = h(
    "div",
    { class: "body" },
    h("p", {}, worded(shown, chunk.explanation)),
    diff && diffOf(diff),
    note === "not_judged" && h("p", {}, words.readItBeside()),
    ...chunk.warnings.map(({ message }) => h("p", { class: "notice" }, worded(shown, message))),
    facts([
      [words.provider(), claim(chunk.provider_id, !isClaimed)],
      [words.model(), claim(chunk.model_id)],
      [words.time(), claim(chunk.timestamp && timeInWords(chunk.timestamp))],
      [words.keyTrust(), !isClaimed && chunk.key_trust && words.trust(chunk.key_trust)],
    ]),
    excerpt && reveal && button({}, reveal, words.reveal()),
  );
  return h("li", {}, h("details", { "data-key": `passage ${chunk.id}` }, summary, body));
}
