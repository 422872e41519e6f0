/** A small mark on each picture that has a signature or a label. */

import { languageAttributes } from "../../../web/src/language.ts";
import badgeCss from "../../../web/src/ui/badge.css";
import { UI_ATTRIBUTE } from "../../../web/src/ui/badge.ts";
import cardCss from "../../../web/src/ui/card.css";
import { button, fill, h } from "../../../web/src/ui/elements.ts";
import { icon } from "../../../web/src/ui/icons.ts";
import markCss from "../../../web/src/ui/mark.css";
import { adopt, sheetOf } from "../../../web/src/ui/sheets.ts";
import * as words from "../../../web/src/words/media.ts";
import { MarkCard, type MarkCardActions } from "./card.ts";
import { nameOf, shows } from "./elements.ts";
import type { Entry } from "./entry.ts";
import marksCss from "./marks.css";
import { inPageOrder } from "./placing.ts";
import { type Point, spotOn, topLayerOf } from "./sight.ts";
import { headlineFor, markFor } from "./view.ts";

const PLACING_MS = 500;
/** Below this size a picture gets a mark without words. */
const SMALL = { width: 96, height: 48 };
/** For how many frames the marks follow the page after each event. A slide takes a while. */
const FOLLOWED = {
  scroll: 1,
  resize: 1,
  pointerover: 1,
  focusin: 1,
  toggle: 1,
  transitionend: 1,
  click: 30,
  keydown: 30,
  transitionrun: 30,
};
/** Placing that takes longer is not repeated in each frame. */
const FRAME_BUDGET_MS = 4;

interface Mark {
  button: HTMLButtonElement;
  entry: Entry;
  isInSight: boolean;
}

export class Marks {
  readonly #host = h("div", { [UI_ATTRIBUTE]: "media" });
  readonly #layer = h("div", { class: "marks" });
  readonly #card: MarkCard;
  readonly #marks = new Map<Element, Mark>();
  readonly #sight = new IntersectionObserver(
    (changes) => {
      for (const { target, isIntersecting } of changes) {
        Object.assign(this.#marks.get(target) ?? {}, { isInSight: isIntersecting });
      }
      this.#place();
    },
    // Only what an ancestor clips, or what lies off to the side, is out of sight.
    { root: document, rootMargin: "1000000px 0px" },
  );
  #placing: ReturnType<typeof setInterval> | undefined;
  #framesLeft = 0;
  #raisedOver: Element | undefined;

  constructor(actions: MarkCardActions) {
    this.#card = new MarkCard(actions);
    const frame = h(
      "aside",
      { class: "ui", ...languageAttributes(), translate: "no", "aria-label": words.title() },
      this.#layer,
      this.#card.element,
    );
    const shadow = this.#host.attachShadow({ mode: "open" });
    adopt(shadow, sheetOf(cardCss + badgeCss + markCss + marksCss));
    shadow.append(frame);
    for (const [type, frames] of Object.entries(FOLLOWED)) {
      addEventListener(type, () => this.#follow(frames), { capture: true, passive: true });
    }
  }

  show(entries: Entry[]): void {
    const wanted = new Map(
      entries
        .filter(hasProvenance)
        .flatMap((entry) => [...entry.shownBy.keys()].map((e) => [e, entry] as const)),
    );
    for (const [element, mark] of this.#marks) {
      if (wanted.get(element) === mark.entry) continue;
      mark.button.remove();
      this.#sight.unobserve(element);
      this.#marks.delete(element);
    }
    for (const [element, entry] of wanted) this.#draw(element, entry);
    this.#arrange();
    if (this.#card.entry && !entries.includes(this.#card.entry)) this.#card.close();
    this.#attach(this.#marks.size > 0 || this.#card.entry !== undefined);
    this.#card.refresh();
    this.#follow(1);
  }

  open(entry: Entry, picture = entry.source.element): void {
    this.#attach(true);
    this.#card.open(entry, picture, picture && this.#marks.get(picture)?.button);
  }

  /** Outside `body`, as the badge is. A page with nothing to mark is left untouched. */
  #attach(isNeeded: boolean): void {
    if (!isNeeded) this.#host.remove();
    else if (!this.#host.isConnected) document.documentElement.append(this.#host);
    if (this.#marks.size) this.#placing ??= setInterval(() => this.#place(), PLACING_MS);
    else {
      clearInterval(this.#placing);
      this.#placing = undefined;
    }
  }

  #draw(element: Element, entry: Entry): void {
    const phase = entry.checked?.phase;
    if (phase?.kind !== "result") return;
    const { button: mark } = this.#marks.get(element) ?? this.#add(element, entry);
    const pixelMatch = entry.shownBy.get(element) ?? "unknown";
    const { text, icon: shape } = markFor(phase, pixelMatch);
    const title = headlineFor(phase, pixelMatch).text;
    const picture =
      element.getAttribute("alt")?.slice(0, 80) ||
      nameOf(entry.source) ||
      words.kinds(entry.source.kind);
    const ariaLabel = words.markName({ mark: text, picture, headline: title });
    if (mark.ariaLabel === ariaLabel && mark.dataset.tone === shape) return;
    Object.assign(mark, { title, ariaLabel });
    mark.dataset.tone = shape;
    fill(mark, icon(shape), text);
  }

  #add(element: Element, entry: Entry): Mark {
    const attributes = { class: "mark", hidden: true, "aria-haspopup": "dialog" };
    const mark = {
      button: button(attributes, () => this.open(entry, element)),
      entry,
      isInSight: false,
    };
    mark.button.addEventListener("focus", () => {
      if (mark.button.matches(".covered:focus-visible"))
        element.scrollIntoView({ block: "center" });
    });
    this.#marks.set(element, mark);
    this.#sight.observe(element);
    return mark;
  }

  /** For the keyboard. Results come in any order, and only a mark that is out of place is moved. */
  #arrange(): void {
    let next = this.#layer.firstElementChild;
    for (const [, mark] of [...this.#marks].sort(([one], [other]) => inPageOrder(one, other))) {
      if (mark.button === next) next = next.nextElementSibling;
      else this.#layer.insertBefore(mark.button, next);
    }
  }

  #follow(frames: number): void {
    if (!this.#marks.size) return;
    const step = () => {
      const started = performance.now();
      this.#place();
      this.#framesLeft = performance.now() - started > FRAME_BUDGET_MS ? 0 : this.#framesLeft - 1;
      if (this.#framesLeft) requestAnimationFrame(step);
    };
    if (!this.#framesLeft) requestAnimationFrame(step);
    this.#framesLeft = Math.max(this.#framesLeft, frames);
  }

  /** Each pass only reads or only writes, so that the page is not laid out once for each mark. */
  #place(): void {
    if (!this.#marks.size) return;
    const places = [...this.#marks].map(([element, { button, entry, isInSight }]) => {
      const isShown =
        isInSight &&
        shows(element, entry.source.url) &&
        element.checkVisibility({ opacityProperty: true, visibilityProperty: true });
      return { element, button, isShown, box: element.getBoundingClientRect() };
    });
    for (const { button, isShown, box } of places) {
      if (button.hidden === isShown) button.hidden = !isShown;
      button.classList.toggle("small", box.width < SMALL.width || box.height < SMALL.height);
    }
    const shown = places
      .filter(({ isShown }) => isShown)
      .map(({ element, button, box }) => {
        const isInWindow = box.bottom > 0 && box.top < innerHeight;
        const spot = isInWindow && spotOn(element, box, button.getBoundingClientRect(), this.#host);
        return { button, box, spot, over: spot ? topLayerOf(element) : undefined };
      });
    this.#raise(shown.find(({ over }) => over)?.over);
    const origin = this.#layer.getBoundingClientRect();
    for (const { button, box, spot } of shown) {
      const [x, y]: Point = spot || [Math.max(box.left, 0), box.top];
      button.classList.toggle("covered", !spot);
      Object.assign(button.style, { left: `${x - origin.left}px`, top: `${y - origin.top}px` });
    }
  }

  /** No z-index reaches the top layer, and outside a modal dialog nothing takes a click. */
  #raise(over: Element | undefined): void {
    const home = over ?? document.documentElement;
    if (over === this.#raisedOver && this.#host.parentNode === home) return;
    this.#raisedOver = over;
    this.#card.close();
    home.append(this.#host);
    this.#layer.popover = over ? "manual" : null;
    if (over?.isConnected) this.#layer.showPopover();
  }
}

function hasProvenance({ checked }: Entry): boolean {
  return checked?.phase?.kind === "result" && checked.phase.answer.finding === "found";
}
