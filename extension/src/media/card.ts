/** The card that a picture's mark opens. */

import { onEscape, panelOf } from "../../../web/src/ui/badge.ts";
import { fill, h } from "../../../web/src/ui/elements.ts";
import * as words from "../../../web/src/words/image.ts";
import { type Entry, itemOf, ownCopies } from "./entry.ts";
import { placeCard } from "./placing.ts";
import { cardFor } from "./view.ts";

export interface MarkCardActions {
  lookUp(id: string, hosts: string[]): void;
  getLists(): Promise<unknown>;
}

interface Opened {
  entry: Entry;
  picture: Element | undefined;
  opener: HTMLElement | undefined;
  drawn?: unknown[];
}

export class MarkCard {
  readonly #content = h("div", { class: "scroll", tabindex: "0", role: "group" });
  readonly element = panelOf(this.#content, "extension", () => this.close());
  readonly #actions: MarkCardActions;
  #opened: Opened | undefined;

  constructor(actions: MarkCardActions) {
    this.#actions = actions;
    this.element.popover = "manual";
    onEscape(() => this.close());
    addEventListener("resize", () => this.#opened && placeCard(this.element, this.#opened.picture));
  }

  get entry(): Entry | undefined {
    return this.#opened?.entry;
  }

  open(entry: Entry, picture?: Element, opener?: HTMLElement): void {
    this.#opened = { entry, picture, opener };
    this.element.hidden = false;
    this.element.togglePopover(true);
    this.refresh();
    this.#content.focus({ preventScroll: true });
  }

  close(): void {
    if (!this.#opened) return;
    if (this.element.matches(":focus-within")) this.#opened.opener?.focus({ preventScroll: true });
    this.element.hidden = true;
    if (this.element.isConnected) this.element.togglePopover(false);
    this.#opened = undefined;
  }

  refresh(): void {
    const opened = this.#opened;
    const item = opened && itemOf(opened.entry);
    if (!opened || !item?.phase) return;
    const drawn = [opened.entry.checked, item.pixelMatch];
    if (drawn.every((part, index) => part === opened.drawn?.[index])) return;
    opened.drawn = drawn;
    const hadFocus = this.element.matches(":focus-within");
    const { getLists, lookUp } = this.#actions;
    const actions = { getLists, lookUp: (hosts: string[]) => lookUp(item.id, hosts) };
    const card = cardFor(item.phase, item.pixelMatch, actions);
    fill(
      this.#content,
      item.kind === "image" && item.pixelMatch !== "differs" && copyOf(opened),
      card,
    );
    placeCard(this.element, opened.picture);
    if (hadFocus) this.#content.focus({ preventScroll: true });
  }
}

/** By its address. The page can read this card, and must not get another site's pixels from it. */
function copyOf({ entry, picture }: Opened): HTMLElement {
  const { crossOrigin = null, referrerPolicy = "" } =
    picture instanceof HTMLImageElement ? picture : {};
  const copy = h("img", { class: "shown", height: "96", alt: words.alt() });
  ownCopies.add(copy);
  return Object.assign(copy, { crossOrigin, referrerPolicy, src: entry.source.url });
}
