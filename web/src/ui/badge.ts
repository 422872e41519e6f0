/** The badge in a page, and the panel that it opens. */

import { languageAttributes } from "../language.ts";
import * as words from "../words/badge.ts";
import badgeCss from "./badge.css";
import { barHeightAt } from "./bars.ts";
import cardCss from "./card.css";
import { type CardActions, headlineOf } from "./card.ts";
import { CardView } from "./card-view.ts";
import { button, fill, h } from "./elements.ts";
import { icon } from "./icons.ts";
import type { Phase } from "./phase.ts";
import { printoutOf } from "./printout.ts";
import { adopt, sheetOf } from "./sheets.ts";

export const UI_ATTRIBUTE = "data-aicpm-ui";
const SAID_MS = 6_000;
/** From the window's foot to the middle of the badge, where no bar lifts it. */
const FOOT_PX = 34;

export interface BadgeOptions extends CardActions {
  checker: "site" | "extension";
  position?: string | undefined;
  /** Where the badge sits in the page's flow. Without one it floats in a corner. */
  container?: Element | undefined;
}

export class Badge {
  /** A plain `div`: a page could define a custom element's name and refuse it a shadow root. */
  readonly element: HTMLElement;
  readonly #options: BadgeOptions;
  readonly #frame: HTMLElement;
  readonly #content = h("div", { class: "scroll", tabindex: "0", role: "group" });
  readonly #card = new CardView(this.#content);
  readonly #printout = h("div", {
    class: "ui printout label",
    ...languageAttributes(),
    translate: "no",
  });
  readonly #panel: HTMLElement;
  readonly #toggle: HTMLElement;
  readonly #progress = h("progress", { hidden: true, "aria-label": words.downloading() });
  #offered: (() => void) | undefined;
  #phase: Phase | undefined;
  #isDismissed = false;

  constructor(options: BadgeOptions) {
    this.#options = options;
    this.#toggle = button(
      {
        class: "toggle",
        "aria-expanded": "false",
        "aria-controls": "panel",
        "aria-live": "polite",
      },
      () => (this.#offered ? this.#offered() : this.#setOpen(Boolean(this.#panel.hidden))),
    );
    this.#panel = panelOf(this.#content, options.checker, () => this.#setOpen(false));
    this.#frame = h(
      "aside",
      {
        class: `ui frame ${options.container ? "inline" : (options.position ?? "bottom-right")}`,
        ...languageAttributes(),
        translate: "no",
        "aria-label": words.title(),
        // The top layer is above every z-index, and outside any transformed ancestor.
        popover: !options.container && "manual",
      },
      h(
        "div",
        { class: "pill" },
        this.#toggle,
        closeButton(words.dismiss(), () => this.#dismiss()),
        this.#progress,
      ),
      this.#panel,
    );
    onEscape(() => this.#setOpen(false));

    this.element = h("div", { [UI_ATTRIBUTE]: options.checker });
    const shadow = this.element.attachShadow({ mode: "open" });
    adopt(shadow, sheetOf(cardCss + badgeCss));
    shadow.append(this.#frame, this.#printout);
    addEventListener("beforeprint", () => this.#print());
    addEventListener("afterprint", () => fill(this.#printout));
  }

  /** A button that claims nothing, until a check begins. */
  offer(accepted: () => void): void {
    this.#offered = accepted;
    this.#toggle.ariaExpanded = null;
    fill(this.#toggle, icon("search"), words.offer());
    this.#raise();
  }

  /** For a moment, above the badge: how something went that was asked for elsewhere. */
  say(text: string): void {
    const note = h("p", { class: "said", role: "status" }, text);
    this.#frame.querySelector(".said")?.remove();
    this.#frame.append(note);
    this.#isDismissed = false;
    this.#raise();
    setTimeout(() => note.remove(), SAID_MS);
  }

  showProgress(share: number): void {
    this.#progress.value = share;
    this.#progress.hidden = this.#phase?.kind !== "checking";
  }

  show(phase: Phase): void {
    this.#offered = undefined;
    this.#toggle.ariaExpanded ??= "false";
    this.#progress.hidden ||= phase.kind !== "checking";
    if (phase !== this.#phase) {
      this.#phase = phase;
      const headline = headlineOf(phase);
      const { short = headline.text, caveat } = phase.kind === "result" ? phase.answer : {};
      const added = caveat && h("span", { class: "caveat" }, `• ${caveat}`);
      const checker = this.#options.checker === "site" && h("small", {}, words.siteCheck());
      fill(
        this.#toggle,
        icon(headline.icon),
        h("span", {}, short, added && " ", added, checker && " ", checker),
      );
      this.#frame.dataset.tone = headline.icon;
      if (!this.#panel.hidden) this.#render();
    }
    this.#raise();
  }

  remove(): void {
    this.element.remove();
  }

  /** As a press on it does, even if it was dismissed. */
  open(): void {
    this.#isDismissed = false;
    this.#raise();
    if (this.#offered) this.#toggle.click();
    this.#setOpen(true);
  }

  openAt(passage: number): void {
    this.open();
    this.#card.openPassage(passage);
  }

  #dismiss(): void {
    this.#setOpen(false);
    this.#isDismissed = true;
    this.#raise();
  }

  #raise(): void {
    // Outside `body`, no reader of the page's text and no framework that owns `body` meets it.
    const parent = this.#options.container ?? document.documentElement;
    if (this.element.parentNode !== parent) parent.append(this.element);
    const isEmpty = this.#phase?.kind === "result" && this.#phase.answer.finding === "nothing";
    this.#frame.hidden = this.#isDismissed || isEmpty;
    if (this.#frame.popover) this.#frame.togglePopover(!this.#frame.hidden);
    if (this.#frame.matches("[popover]:not([hidden], .top-left, .top-right)"))
      requestAnimationFrame(() => this.#clearBars()); // which needs the layout of that frame
  }

  /** On a phone the badge would lie on the buttons of a bar about cookies. */
  #clearBars(): void {
    const { left, right } = this.#toggle.getBoundingClientRect();
    const points = [left, right].map((x): [number, number] => [x, innerHeight - FOOT_PX]);
    this.#frame.style.setProperty("--lift", `${barHeightAt(points, this.element)}px`);
  }

  #print(): void {
    const phase = this.#phase;
    const isFound = phase?.kind === "result" && phase.answer.finding === "found";
    fill(this.#printout, ...(isFound ? printoutOf(phase, this.#options.checker) : []));
  }

  #setOpen(open: boolean): void {
    if (open === !this.#panel.hidden) return;
    const takesFocus = open || this.#frame.matches(":focus-within");
    this.#panel.hidden = !open;
    this.#toggle.ariaExpanded = String(open);
    if (open) this.#render();
    else this.#card.clear();
    if (takesFocus) (open ? this.#content : this.#toggle).focus({ preventScroll: true });
  }

  #render(): void {
    if (this.#phase) this.#card.show(this.#phase, this.#options);
  }
}

export function panelOf(
  content: HTMLElement,
  checker: BadgeOptions["checker"],
  close: () => void,
): HTMLElement {
  content.ariaLabel = words.title();
  return h(
    "div",
    { id: "panel", class: "panel", role: "dialog", "aria-label": words.title(), hidden: true },
    h("div", { class: "top" }, h("strong", {}, words.title()), closeButton(words.close(), close)),
    content,
    h("p", { class: "checker" }, words.checker(checker)),
  );
}

/** Wherever the focus is, and before the page's own listeners can stop the event. */
export function onEscape(close: () => void): void {
  addEventListener("keydown", ({ key }) => key === "Escape" && close(), true);
}

function closeButton(name: string, pressed: () => void): HTMLElement {
  return button({ class: "close", "aria-label": name, title: name }, pressed, icon("close"));
}
