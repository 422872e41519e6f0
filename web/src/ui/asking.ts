/** A button for something that takes a while or can fail, which says how that is going. */

import type { Form } from "../copy/copy.ts";
import { messageOf } from "../errors.ts";
import * as cardWords from "../words/card.ts";
import * as words from "../words/copy.ts";
import { button, type Child, fill, h } from "./elements.ts";

export interface Asking {
  verb: string;
  hint: string;
  waiting: string;
  failed(cause: string): Child;
}

/** `ask` rejects with a message for the reader. */
export function askingControl(asking: Asking, ask: () => Promise<unknown>, kind = ""): HTMLElement {
  const note = h("div", { role: "status" }, h("p", { class: "hint" }, asking.hint));
  async function pressed({ isTrusted }: MouseEvent): Promise<void> {
    if (!isTrusted) return; // a page can dispatch a click, but not the reader's
    fill(note, h("p", { class: "hint" }, asking.waiting));
    await ask().then(
      (done) => fill(note, typeof done === "string" && done),
      (error) => fill(note, asking.failed(messageOf(error))),
    );
  }
  const control = button({ class: "primary" }, pressed, asking.verb);
  return h("div", { class: `asking ${kind}` }, control, note);
}

export function listsControl(getLists: () => Promise<unknown>): HTMLElement {
  const failed = (cause: string) => h("p", { class: "notice" }, cardWords.listsFailed({ cause }));
  const asking = {
    verb: cardWords.getLists(),
    hint: cardWords.getListsHint(),
    waiting: cardWords.gettingLists(),
  };
  return askingControl({ ...asking, failed }, getLists, "lists");
}

export function copiedText(count: number, form: Form): string {
  if (form === "links") return count ? words.doneLinks({ count }) : words.doneUnlinked();
  return count ? words.done({ count }) : words.doneUnsigned();
}

/** `copy` resolves to the number of passages whose records went along. */
export function copyControl(copy: (form: Form) => Promise<number>, form: Form): HTMLElement {
  const asking = {
    verb: form === "links" ? words.verbLinks() : words.verb(),
    hint: form === "links" ? words.hintLinks() : words.hint(),
    waiting: words.waiting(),
    failed: (cause: string) => h("p", { class: "notice" }, cause),
  };
  const control = askingControl(asking, async () => copiedText(await copy(form), form), "copy");
  control.firstElementChild?.removeAttribute("class");
  // Pressing a button would otherwise clear the selection.
  control.addEventListener("mousedown", (event) => event.preventDefault());
  return control;
}
