/** `<aicpm-picture attachment="7">`: a picture's answer and its author's choice, on every screen. */

import { button, fill, h } from "../../../web/src/ui/elements.ts";
import * as words from "../../../web/src/words/editor.ts";
import {
  CHOICES,
  changes,
  check,
  choose,
  exchange,
  type Picture,
  standingOf,
  update,
} from "./pictures.ts";

export class PictureElement extends HTMLElement {
  readonly #answer = h("div", { role: "status" });
  readonly #problem = h("div", { role: "alert" });
  readonly #help = h("div", { class: "description" }, words.pictureChoiceHelp());
  readonly #check = button({ class: "button-link" }, () => {
    if (!standingOf(this.#id).isChecking) check(this.#id);
  });
  readonly #choice = h(
    "select",
    { "aria-label": words.pictureChoice() },
    ...CHOICES.map((value) => h("option", { value }, words.pictureChoices(value))),
  );

  get #id(): number {
    return Number(this.getAttribute("attachment"));
  }

  connectedCallback(): void {
    this.style.cssText = "display:grid;gap:6px;justify-items:start;overflow-wrap:anywhere";
    this.#problem.style.color = "#b32d2e";
    this.#choice.style.maxWidth = "100%";
    this.#choice.onchange = (event) => {
      event.stopPropagation(); // the media dialog would save its form, and draw it anew
      choose(this.#id, this.#choice.value);
    };
    fill(this, this.#answer, this.#problem, this.#choice, this.#help, this.#check);
    changes.addEventListener(`${this.#id}`, this.#draw);
    this.#draw();
    // The media dialog keeps its markup, so what this page has learned since is newer.
    if (standingOf(this.#id).picture) return;
    const known = this.getAttribute("known");
    if (known) update(this.#id, { picture: JSON.parse(known) });
    else exchange(this.#id);
  }

  disconnectedCallback(): void {
    changes.removeEventListener(`${this.#id}`, this.#draw);
  }

  readonly #draw = (): void => {
    const { picture, isChecking, problem, unsaved } = standingOf(this.#id);
    this.#answer.textContent = isChecking ? words.pictureChecking() : picture ? said(picture) : "";
    const problems = [unsaved && words.pictureChoiceUnsaved({ problem: unsaved }), problem];
    this.#problem.textContent = problems.filter(Boolean).join(" ");
    this.#problem.hidden = !this.#problem.textContent;
    this.#choice.value = picture?.choice ?? "";
    this.#choice.disabled = !picture?.mayChange;
    // A list has no Undo, and would repeat this in every row.
    this.#help.hidden = !picture?.mayChange || this.closest("#the-list, #media-items") !== null;
    this.#check.hidden = !picture?.mayChange;
    this.#check.textContent =
      picture?.finding === "unchecked" ? words.checkPicture() : words.checkPictureAgain();
  };
}

function said({ finding, detail }: Picture): string {
  switch (finding) {
    case "unchecked":
      return words.pictureUnchecked();
    case "not_checked":
      return words.pictureFailed({ cause: detail });
    case "nothing":
      return detail ? words.pictureOther({ answer: detail }) : words.pictureNothing();
    default:
      return detail ? words.pictureTool(finding, { tool: detail }) : words.pictureAi(finding);
  }
}
