/** A small mark on each picture that has a signature or a label. */

import { language } from "../../../web/src/language.ts";
import badgeCss from "../../../web/src/ui/badge.css";
import { UI_ATTRIBUTE } from "../../../web/src/ui/badge.ts";
import cardCss from "../../../web/src/ui/card.css";
import { button, fill, h } from "../../../web/src/ui/elements.ts";
import { icon } from "../../../web/src/ui/icons.ts";
import markCss from "../../../web/src/ui/mark.css";
import { adopt, sheetOf } from "../../../web/src/ui/sheets.ts";
import * as words from "../../../web/src/words/media.ts";
import { MarkCard, type MarkCardActions } from "./card.ts";
import { addressOf, nameOf } from "./elements.ts";
import type { Entry } from "./gallery.ts";
import marksCss from "./marks.css";
import { inPageOrder, isCoveredAt } from "./placing.ts";
import { headlineFor, markFor } from "./view.ts";

const PLACING_MS = 500;
const INSET = 6;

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

  constructor(actions: MarkCardActions) {
    this.#card = new MarkCard(actions);
    const frame = h(
      "aside",
      { class: "ui", lang: language, translate: "no", "aria-label": words.title() },
      this.#layer,
      this.#card.element,
    );
    const shadow = this.#host.attachShadow({ mode: "open" });
    adopt(shadow, sheetOf(cardCss + badgeCss + markCss + marksCss));
    shadow.append(frame);
    addEventListener("scroll", () => this.#place(), { capture: true, passive: true });
    addEventListener("resize", () => this.#place());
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
    this.#place();
  }

  open(entry: Entry, picture = entry.source.element): void {
    this.#attach(true);
    this.#card.open(entry, picture, picture && this.#marks.get(picture)?.button);
  }

  /** Outside `body`, as the badge is. A page with nothing to mark is left untouched. */
  #attach(isNeeded: boolean): void {
    if (!isNeeded) this.#host.remove();
    else if (!this.#host.isConnected) document.documentElement.append(this.#host);
    clearInterval(this.#placing);
    if (this.#marks.size) this.#placing = setInterval(() => this.#place(), PLACING_MS);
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

  #place(): void {
    if (!this.#marks.size) return;
    const origin = this.#layer.getBoundingClientRect();
    const places = [...this.#marks].map(([element, mark]) => {
      const isShown =
        mark.isInSight &&
        addressOf(element) === mark.entry.source.url &&
        element.checkVisibility({ opacityProperty: true, visibilityProperty: true });
      if (!isShown) return { mark };
      const box = element.getBoundingClientRect();
      const [x, y] = [Math.max(box.left, 0) + INSET, box.top + INSET];
      const isCovered = [y, y + 4 * INSET].some((edge) =>
        isCoveredAt(element, x + INSET, edge, this.#host),
      );
      return { mark, at: { left: `${x - origin.left}px`, top: `${y - origin.top}px` }, isCovered };
    });
    for (const { mark, at, isCovered = false } of places) {
      mark.button.hidden = !at;
      mark.button.classList.toggle("covered", isCovered);
      Object.assign(mark.button.style, at);
    }
  }
}

function hasProvenance({ checked }: Entry): boolean {
  return checked?.phase?.kind === "result" && checked.phase.answer.tone !== "none";
}
