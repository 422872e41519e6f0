/** A small mark on each picture that has credentials, and the card that it opens. */

import badgeCss from "../../../web/src/ui/badge.css";
import { panelOf, UI_ATTRIBUTE } from "../../../web/src/ui/badge.ts";
import { button, fill, h } from "../../../web/src/ui/elements.ts";
import { icon } from "../../../web/src/ui/icons.ts";
import labelCss from "../../../web/src/ui/label.css";
import { adopt, sheetOf } from "../../../web/src/ui/sheets.ts";
import { strings } from "../../../web/src/ui/strings.ts";
import { addressOf } from "./elements.ts";
import { type Entry, itemOf } from "./gallery.ts";
import marksCss from "./marks.css";
import { headlineFor, labelFor } from "./view.ts";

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
  readonly #content = h("div", { class: "scroll", tabindex: "0", role: "group" });
  readonly #panel = panelOf(this.#content, "extension", () => this.#close());
  readonly #marks = new Map<Element, Mark>();
  readonly #lookUp: (id: string, hosts: string[]) => void;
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
  #open: { entry: Entry; drawn?: unknown[]; opener?: HTMLElement | undefined } | undefined;
  #placing: ReturnType<typeof setInterval> | undefined;

  constructor(lookUp: (id: string, hosts: string[]) => void) {
    this.#lookUp = lookUp;
    this.#panel.popover = "manual";
    const frame = h(
      "aside",
      { class: "ui", lang: strings.language, translate: "no", "aria-label": strings.media.title },
      this.#layer,
      this.#panel,
    );
    frame.addEventListener("keydown", ({ key }) => key === "Escape" && this.#close());
    const shadow = this.#host.attachShadow({ mode: "open" });
    adopt(shadow, sheetOf(labelCss + badgeCss + marksCss));
    shadow.append(frame);
    addEventListener("scroll", () => this.#place(), { capture: true, passive: true });
  }

  show(entries: Entry[]): void {
    const wanted = new Map(
      entries
        .filter(hasCredentials)
        .flatMap((entry) => [...entry.shownBy.keys()].map((e) => [e, entry] as const)),
    );
    for (const [element, mark] of this.#marks) {
      if (wanted.get(element) === mark.entry) continue;
      mark.button.remove();
      this.#sight.unobserve(element);
      this.#marks.delete(element);
    }
    for (const [element, entry] of wanted) this.#draw(element, entry);
    if (this.#open && !entries.includes(this.#open.entry)) this.#close();
    this.#attach();
    this.#drawCard();
    this.#place();
  }

  open(entry: Entry, opener?: HTMLElement): void {
    this.#open = { entry, opener };
    this.#attach();
    this.#drawCard();
    this.#panel.hidden = false;
    this.#panel.togglePopover(true);
    this.#content.focus({ preventScroll: true });
  }

  #close(): void {
    this.#panel.hidden = true;
    if (this.#panel.isConnected) this.#panel.togglePopover(false);
    this.#open?.opener?.focus({ preventScroll: true });
    this.#open = undefined;
  }

  /** Outside `body`, as the badge is. A page with nothing to mark is left untouched. */
  #attach(): void {
    const isNeeded = this.#marks.size > 0 || this.#open !== undefined;
    if (!isNeeded) this.#host.remove();
    else if (!this.#host.isConnected) document.documentElement.append(this.#host);
    clearInterval(this.#placing);
    if (this.#marks.size) this.#placing = setInterval(() => this.#place(), PLACING_MS);
  }

  #draw(element: Element, entry: Entry): void {
    const outcome = entry.checked?.outcome;
    if (outcome?.kind !== "result") return;
    const mark: Mark = this.#marks.get(element) ?? {
      button: button({ class: "mark", hidden: true, "aria-haspopup": "dialog" }, () =>
        this.open(entry, mark.button),
      ),
      entry,
      isInSight: false,
    };
    const likeness = entry.shownBy.get(element) ?? "unknown";
    const headline = headlineFor(outcome, likeness);
    // A tick on a picture says that this very picture was checked.
    const shape = headline.icon === "verified" && likeness !== "same" ? "caution" : headline.icon;
    const { ai, credentials, resembles } = strings.media.marks;
    const { c2pa } = outcome.report;
    const own = c2pa?.ai_declared && likeness !== "differs" ? ai : credentials;
    const text = c2pa ? own : resembles;
    const name = `${strings.media.title}: ${headline.text}`;
    if (mark.button.title !== name || mark.button.dataset.tone !== shape) {
      Object.assign(mark.button, { title: name, ariaLabel: `${text}, ${name}` });
      mark.button.dataset.tone = shape;
      fill(mark.button, icon(shape), text);
    }
    if (this.#marks.has(element)) return;
    this.#marks.set(element, mark);
    this.#layer.append(mark.button);
    this.#sight.observe(element);
  }

  #drawCard(): void {
    const open = this.#open;
    const item = open && itemOf(open.entry);
    if (!open || !item?.outcome) return;
    const drawn = [open.entry.checked, item.likeness];
    if (drawn.every((part, index) => part === open.drawn?.[index])) return;
    open.drawn = drawn;
    const lookUp = (hosts: string[]) => this.#lookUp(item.id, hosts);
    fill(this.#content, labelFor(item.outcome, item.likeness, { lookUp }));
  }

  #place(): void {
    const origin = this.#layer.getBoundingClientRect();
    const places = [...this.#marks].map(([element, mark]) => {
      const isShown =
        mark.isInSight &&
        addressOf(element) === mark.entry.source.url &&
        element.checkVisibility({ opacityProperty: true, visibilityProperty: true });
      return [mark.button, isShown && element.getBoundingClientRect()] as const;
    });
    for (const [mark, box] of places) {
      mark.hidden = !box;
      if (!box) continue;
      mark.style.left = `${Math.max(box.left, 0) - origin.left + INSET}px`;
      mark.style.top = `${box.top - origin.top + INSET}px`;
    }
  }
}

function hasCredentials({ checked }: Entry): boolean {
  return checked?.outcome?.kind === "result" && checked.outcome.tone !== "none";
}
