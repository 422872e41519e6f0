/** Several files as a contact sheet. Python writes it, as for the command; here a tile opens to a card. */

import type { Run } from "../python/commands.ts";
import type { Frame, Options, Tile } from "../python/wire.ts";
import { addControls } from "../sheet/controls.ts";
import { listsControl } from "../ui/asking.ts";
import { button, fill, h, save } from "../ui/elements.ts";
import * as words from "../words/verifier.ts";
import type { Checked } from "./files.ts";

export class Sheet {
  readonly element = h("div", { class: "sheet-holder" });
  readonly #progress = h("p", { class: "total", role: "status" });
  readonly #grid = h("div", { class: "tiles" });
  readonly #tiles: Tile[] = [];
  readonly #shown: Element[] = [];
  readonly #hosts = new Set<string>();
  readonly #frame: (options: Options) => Promise<Frame>;
  readonly #listsOffer: HTMLElement;
  readonly #count: number;
  #framed: Frame | undefined;
  #refresh: (() => void) | undefined;

  /** `terms` are those on which the files are checked. */
  constructor(run: Run, terms: Options, count: number, getLists: () => Promise<unknown>) {
    this.#listsOffer = listsControl(getLists);
    this.#listsOffer.hidden = true;
    this.#count = count;
    this.#frame = async (options) =>
      JSON.parse(
        await run({ command: "frameSheet", options: { ...terms, ...options }, parts: [] }),
      );
    fill(this.element, h("div", { class: "sheet" }, this.#progress, this.#grid));
    this.#progress.textContent = words.checking({ done: 0, count });
  }

  /** Call it for each file in order, and again for one whose result has changed. */
  async set(index: number, tile: Tile, { card, askedHosts, lacksLists }: Checked): Promise<void> {
    const [before, element] = [this.#shown[index], parsed(tile.html)];
    element.lastElementChild?.replaceWith(card);
    element.toggleAttribute("open", Boolean(before?.hasAttribute("open")));
    if (before) before.replaceWith(element);
    else this.#grid.append(element);
    [this.#tiles[index], this.#shown[index]] = [tile, element];
    if (lacksLists) this.#listsOffer.hidden = false;
    for (const host of askedHosts) this.#hosts.add(host);
    this.#progress.textContent = words.checking({ done: this.#tiles.length, count: this.#count });
    if (this.#tiles.length === this.#count) await this.#sumUp();
  }

  async #sumUp(): Promise<void> {
    const tallies = this.#tiles.map(({ tally }) => tally);
    this.#framed = await this.#frame({ tallies, ask: [...this.#hosts] });
    const sheet = parsed(this.#framed.opening + this.#framed.closing);
    if (this.#refresh) {
      for (const part of [".totals", ".method"])
        this.element.querySelector(part)?.replaceWith(sheet.querySelector(part) as Element);
    } else {
      sheet.querySelector(".tiles")?.replaceWith(this.#grid);
      const saving = button({ class: "primary" }, () => this.#save(), words.saveSheet());
      sheet.querySelector(".method")?.after(this.#listsOffer, saving);
      fill(this.element, sheet);
      this.#refresh = addControls(sheet);
    }
    this.#refresh();
  }

  #save(): void {
    const { head, opening, closing, tail } = this.#framed as Frame;
    const parts = [head, opening, ...this.#tiles.map(({ html }) => html), closing, tail];
    save("aicpm-report.html", new Blob(parts, { type: "text/html" }));
  }
}

/** Python has escaped all that a file gave it, and the page's policy would let none of it run. */
function parsed(html: string): Element {
  const template = document.createElement("template");
  template.innerHTML = html;
  return template.content.firstElementChild as Element;
}
