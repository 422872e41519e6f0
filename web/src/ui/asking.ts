/** A button for something that takes a while or can fail, which says how that is going. */

import { messageOf } from "../errors.ts";
import { button, type Child, fill, h } from "./elements.ts";
import { strings } from "./strings.ts";

export interface Asking {
  verb: string;
  hint: string;
  waiting: string;
  failed(cause: string): Child;
}

/** `ask` rejects with a message for the reader. */
export function askingControl(words: Asking, ask: () => Promise<unknown>, kind = ""): HTMLElement {
  const note = h("div", { role: "status" }, h("p", { class: "hint" }, words.hint));
  async function pressed({ isTrusted }: MouseEvent): Promise<void> {
    if (!isTrusted) return; // a page can dispatch a click, but not the reader's
    fill(note, h("p", { class: "hint" }, words.waiting));
    await ask().then(
      (done) => fill(note, typeof done === "string" && done),
      (error) => fill(note, words.failed(messageOf(error))),
    );
  }
  const control = button({ class: "primary" }, pressed, words.verb);
  return h("div", { class: `asking ${kind}` }, control, note);
}

export function listsControl(getLists: () => Promise<unknown>): HTMLElement {
  const failed = (cause: string) => h("p", { class: "notice" }, strings.lists.failed(cause));
  return askingControl({ ...strings.lists, failed }, getLists, "lists");
}

/** `copy` resolves to the number of passages whose records went along. */
export function copyControl(copy: () => Promise<number>): HTMLElement {
  const failed = (cause: string) => h("p", { class: "notice" }, cause);
  const ask = async () => strings.copy.done(await copy());
  const control = askingControl({ ...strings.copy, failed }, ask, "copy");
  control.firstElementChild?.removeAttribute("class");
  // Pressing a button would otherwise clear the selection.
  control.addEventListener("mousedown", (event) => event.preventDefault());
  return control;
}
