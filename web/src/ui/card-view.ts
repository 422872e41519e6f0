/** A card that is drawn anew for each result, and keeps the reader's place in it. */

import { type Card, type CardActions, cardOf } from "./card.ts";
import { fill } from "./elements.ts";
import type { Phase } from "./phase.ts";

const FOCUSABLE = "button, input, summary";

interface Place {
  /** The `data-key` of each part that is open. */
  open: Set<string | undefined>;
  listed: number;
  scrollTop: number;
  focused: number;
}

export class CardView {
  readonly #holder: HTMLElement;
  #card: Card | undefined;
  #showsResult = false;
  #place: Place | undefined;

  constructor(holder: HTMLElement) {
    this.#holder = holder;
  }

  show(phase: Phase, actions: CardActions): void {
    const holder = this.#holder;
    const hadFocus = holder.matches(":focus-within");
    // The place outlasts a spell of "Checking", which has nothing to open.
    if (this.#showsResult) this.#place = this.#placeNow();
    this.#showsResult = phase.kind === "result";
    const place = this.#showsResult ? this.#place : undefined;
    this.#card = cardOf(phase, actions, place?.listed);
    fill(holder, this.#card.element);
    for (const part of this.#parts()) part.open = Boolean(place?.open.has(part.dataset.key));
    const control = holder.querySelectorAll<HTMLElement>(FOCUSABLE)[place?.focused ?? -1];
    if (hadFocus) (control ?? holder).focus({ preventScroll: true });
    if (place) holder.scrollTop = place.scrollTop;
  }

  clear(): void {
    [this.#card, this.#place, this.#showsResult] = [undefined, undefined, false];
    fill(this.#holder);
  }

  openPassage(index: number): void {
    this.#card?.openPassage(index);
  }

  #parts(): HTMLDetailsElement[] {
    return [...this.#holder.querySelectorAll<HTMLDetailsElement>("details[data-key]")];
  }

  #placeNow(): Place {
    const controls = [...this.#holder.querySelectorAll(FOCUSABLE)];
    return {
      open: new Set(this.#parts().flatMap(({ open, dataset }) => (open ? [dataset.key] : []))),
      listed: this.#holder.querySelectorAll("ol > li").length,
      scrollTop: this.#holder.scrollTop,
      focused: controls.findIndex((control) => control.matches(":focus")),
    };
  }
}
