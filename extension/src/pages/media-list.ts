/** The popup's list of a tab's images, video and audio. */

import { listsControl } from "../../../web/src/ui/asking.ts";
import { answerOf } from "../../../web/src/ui/card.ts";
import { fill, h } from "../../../web/src/ui/elements.ts";
import * as words from "../../../web/src/words/media.ts";
import * as pictureWords from "../../../web/src/words/pictures.ts";
import { headlineOfTally, sumOf, tallyOf } from "../media/tally.ts";
import type { MediaState } from "../messages.ts";
import type { Send } from "./media-ports.ts";
import { elsewhereRow, NOT_CHECKED, rankOf, rowOf } from "./media-row.ts";

/** What the media add to "No provenance found": nothing, a wait, or a reason not to say it. */
export type Outlook = "nothing" | "checking" | "failed" | "unfinished" | "more";

export class MediaList {
  readonly #list = h("ul", { class: "rows" });
  readonly #tally = h("p", { class: "hint", role: "status" });
  readonly element = h(
    "div",
    { class: "section media", hidden: true },
    h("h2", {}, words.heading()),
    this.#list,
    this.#tally,
  );
  readonly #answer = h("div", { class: "label", "aria-live": "polite" });
  readonly #lists: HTMLElement;
  /** What the pictures come to, for the top of the popup. */
  readonly summary: HTMLElement;
  readonly #frames = new Map<number, { state: MediaState; send: Send }>();
  readonly #awaited = new Set([0]);
  readonly #resolverHost: string;
  #rows = new Map<string, { drawn: string; row: HTMLElement }>();

  constructor(getLists: () => Promise<unknown>, resolverHost: string) {
    this.#resolverHost = resolverHost;
    this.#lists = listsControl(getLists);
    this.summary = h("div", { class: "pictures", hidden: true }, this.#answer, this.#lists);
  }

  get outlook(): Outlook {
    const states = [...this.#frames.values()].map(({ state }) => state);
    if (this.#awaited.size || this.isGone || states.some(({ pending }) => pending))
      return "checking";
    if (this.failed) return "failed";
    if (states.some(({ unseen, unreadFrames }) => unseen + unreadFrames)) return "unfinished";
    return states.some(({ items }) => items.length) ? "more" : "nothing";
  }

  get failed(): number {
    return sumOf([...this.#frames.values()].map(({ state }) => tallyOf(state))).failed;
  }

  get isGone(): boolean {
    return !this.#frames.has(0) && !this.#awaited.has(0);
  }

  get awaitsText(): boolean {
    return this.#frames.get(0)?.state.hasOtherProvenance ?? false;
  }

  expect(frameIds: number[]): void {
    this.#awaited.clear();
    for (const frameId of frameIds) if (!this.#frames.has(frameId)) this.#awaited.add(frameId);
  }

  update(frameId: number, state: MediaState | null, send: Send): void {
    this.#awaited.delete(frameId);
    if (state) this.#frames.set(frameId, { state, send });
    else this.#frames.delete(frameId);
    this.#drawRows();
    this.#drawSummary();

    const tally = (["plain", "pending", "unseen"] as const).flatMap((part) => {
      const count = [...this.#frames.values()].reduce((sum, { state }) => sum + state[part], 0);
      return count ? words.tally(part, { count }) : [];
    });
    const states = [...this.#frames.values()].map((frame) => frame.state);
    if (this.failed) tally.push(pictureWords.failed({ count: this.failed }));
    const unread = states.reduce((sum, { unreadFrames }) => sum + unreadFrames, 0);
    if (unread) tally.push(words.unreadFrames({ count: unread }));
    this.#tally.textContent = [...tally, words.scope()].join(" ");
    this.#list.hidden = !this.#rows.size;
    this.element.hidden = !this.#rows.size && !tally.length;
  }

  #drawSummary(): void {
    const states = [...this.#frames.values()].map(({ state }) => state);
    const headline = headlineOfTally(sumOf(states.map(tallyOf)));
    if (this.#answer.textContent !== `${headline?.text}${headline?.detail}`)
      fill(this.#answer, ...(headline ? answerOf(headline) : []));
    this.#lists.hidden = !states
      .flatMap(({ items }) => items)
      .some(({ phase }) => phase?.kind === "result" && phase.report.c2pa?.lists_missing);
    this.summary.hidden = !headline && this.#lists.hidden;
  }

  /** A row that has not changed keeps its place, its focus and whether it is open. */
  #drawRows(): void {
    const earlier = this.#rows;
    this.#rows = new Map();
    const draw = (key: string, drawn: string, rank: number, content: (isOpen: boolean) => Node) => {
      const before = earlier.get(key);
      const row = before?.row ?? h("li");
      if (drawn !== before?.drawn)
        fill(row, content(row.querySelector(":scope > [open]") !== null));
      if (row.dataset.rank !== `${rank}`) this.#insert(row, rank);
      this.#rows.set(key, { drawn, row });
    };
    for (const [frameId, { state, send }] of this.#frames) {
      for (const item of [...state.items, ...(this.#resolverHost ? state.unsigned : [])]) {
        draw(`${frameId} ${item.id}`, JSON.stringify(item), rankOf(item), (isOpen) =>
          rowOf(item, send, isOpen, this.#resolverHost),
        );
      }
      for (const host of new Set(state.elsewhere)) {
        const count = state.elsewhere.filter((other) => other === host).length;
        draw(`${frameId} on ${host}`, `${count}`, NOT_CHECKED, () =>
          elsewhereRow(host, count, send),
        );
      }
    }
    for (const [key, { row }] of earlier) if (!this.#rows.has(key)) row.remove();
  }

  #insert(row: HTMLElement, rank: number): void {
    row.dataset.rank = `${rank}`;
    const rows = [...this.#list.children] as HTMLElement[];
    this.#list.insertBefore(row, rows.find(({ dataset }) => Number(dataset.rank) > rank) ?? null);
  }
}
