/** The popup's list of a tab's images, video and audio. */

import { listsControl } from "../../../web/src/ui/asking.ts";
import { answerOf } from "../../../web/src/ui/card.ts";
import { button, fill, foreign, h } from "../../../web/src/ui/elements.ts";
import { lookUpButton } from "../../../web/src/ui/exhibits.ts";
import { icon } from "../../../web/src/ui/icons.ts";
import * as cardWords from "../../../web/src/words/card.ts";
import * as words from "../../../web/src/words/media.ts";
import * as pictureWords from "../../../web/src/words/pictures.ts";
import { hasFailed, headlineOfTally, sumOf, tallyOf } from "../media/tally.ts";
import { headlineFor, restFor } from "../media/view.ts";
import type { MediaItem, MediaState } from "../messages.ts";
import type { Send } from "./media-ports.ts";

/** What the media add to "No provenance found": nothing, a wait, or a reason not to say it. */
export type Outlook = "nothing" | "checking" | "more";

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
    if (states.some(({ items }) => items.length)) return "more";
    if (this.#awaited.size || this.isGone || states.some(({ pending }) => pending))
      return "checking";
    return states.some(({ unseen, broken, unreadFrames }) => unseen + broken + unreadFrames)
      ? "more"
      : "nothing";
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
    const { failed } = sumOf(states.map(tallyOf));
    if (failed) tally.push(pictureWords.failed({ count: failed }));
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
    for (const { state, send } of this.#frames.values()) {
      for (const item of [...state.items, ...(this.#resolverHost ? state.unsigned : [])]) {
        const drawn = JSON.stringify(item);
        const { row, drawn: before } = earlier.get(item.id) ?? { row: h("li"), drawn: "" };
        if (drawn !== before)
          fill(row, this.#contentOf(item, send, row.querySelector(":scope > [open]") !== null));
        row.dataset.kind = item.kind;
        const players =
          item.kind === "image" && this.#list.querySelector("[data-kind]:not([data-kind=image])");
        if (!row.parentNode) this.#list.insertBefore(row, players || null);
        this.#rows.set(item.id, { drawn, row });
      }
    }
    for (const [id, { row }] of earlier) if (!this.#rows.has(id)) row.remove();
  }

  #contentOf(item: MediaItem, send: Send, isOpen: boolean): HTMLElement {
    const { id, kind, name, host, phase, pixelMatch } = item;
    const picture = item.thumbnail
      ? h("img", { class: "thumbnail", src: item.thumbnail, alt: true })
      : h("span", { class: "thumbnail" }, words.kinds(kind));
    const title = h("span", { class: "hint" }, name ? foreign(name) : words.kinds(kind));
    if (!phase && kind === "image") {
      const about = h("span", { class: "about" }, words.unsigned(), title);
      const offer = lookUpButton([this.#resolverHost], cardWords.ask, (hosts) =>
        send({ id, hosts }),
      );
      return h("div", { class: "offered" }, picture, about, offer);
    }
    if (!phase) {
      const offer = button(
        { title: host && words.offerHint({ host }) },
        () => send({ id }),
        words.offer(kind),
      );
      return h("div", { class: "offered" }, picture, h("span", { class: "about" }, title), offer);
    }
    const headline = headlineFor(phase, pixelMatch);
    const about = h(
      "span",
      { class: "about" },
      h("strong", {}, icon(headline.icon), headline.text),
      headline.detail && h("span", {}, headline.detail),
      title,
    );
    const rest = restFor(phase, pixelMatch, { lookUp: (hosts) => send({ id, hosts }) });
    return h(
      "details",
      { open: isOpen },
      h("summary", {}, picture, about),
      h(
        "div",
        { class: "body" },
        ...rest,
        hasFailed(phase) && button({}, () => send({ id }), words.retry()),
      ),
    );
  }
}
