/** `<aicpm-library unchecked="3" failed="1">`: the button that checks the existing pictures. */

import { messageOf } from "../../../web/src/errors.ts";
import { button, fill, h } from "../../../web/src/ui/elements.ts";
import * as words from "../../../web/src/words/editor.ts";
import * as media from "../../../web/src/words/media.ts";
import * as pictures from "../../../web/src/words/pictures.ts";
import { check, standingOf, waitingPictures } from "./pictures.ts";

export class LibraryElement extends HTMLElement {
  readonly #status = h("p", { role: "status" });
  readonly #failures = h("ul");
  readonly #progress = h("progress", { "aria-label": words.checkLibrary(), hidden: true });
  readonly #start = button({ class: "button" }, () => this.#run(), words.checkLibrary());

  connectedCallback(): void {
    if (this.firstChild) return; // WordPress moves its notices
    const unchecked = Number(this.getAttribute("unchecked"));
    this.#say(
      unchecked > 0 && media.tally("unseen", { count: unchecked }),
      Number(this.getAttribute("failed")),
    );
    this.#failures.style.cssText = "max-height:12em;overflow:auto;margin:0";
    this.#progress.style.marginInline = "12px";
    fill(this, this.#status, this.#failures, h("p", {}, this.#start, this.#progress));
  }

  async #run(): Promise<void> {
    this.#start.disabled = true;
    fill(this.#failures);
    try {
      await this.#checkAll(await waitingPictures());
    } catch (error) {
      this.#status.textContent = messageOf(error);
    }
    this.#start.disabled = false;
    this.#progress.hidden = true;
  }

  async #checkAll(ids: number[]): Promise<void> {
    const total = ids.length;
    let count = 0;
    for (const [done, id] of ids.entries()) {
      Object.assign(this.#progress, { hidden: false, max: total, value: done });
      this.#status.textContent = words.libraryProgress({ number: done + 1, total });
      await check(id);
      const { picture, problem } = standingOf(id);
      const cause = problem || (picture?.finding === "not_checked" ? picture.detail : null);
      const name = picture?.name ?? `#${id}`;
      if (cause !== null)
        this.#failures.append(h("li", {}, words.inFile({ name, problem: cause })));
      else if (picture?.finding !== "nothing") count++;
    }
    const failed = this.#failures.childElementCount;
    this.#say(summary(count, failed, total), failed);
  }

  #say(first: string | false, failed: number): void {
    const sentences = [first, failed > 0 && pictures.failed({ count: failed })];
    this.#status.textContent = sentences.filter(Boolean).join(" ");
  }
}

/** Nothing can be said of what the pictures say if none was read. */
function summary(count: number, failed: number, total: number): string | false {
  if (total === 0) return words.libraryEmpty();
  if (count === 0) return failed < total && words.libraryNone();
  return total === 1 ? words.libraryOnly() : words.libraryDone({ count, total });
}
