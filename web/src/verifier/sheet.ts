/** Several files as a contact sheet. Python writes it, as for the command; here a tile opens to a card. */

import type { Run } from "../python/commands.ts";
import type { Frame, Options, Tile } from "../python/wire.ts";
import { addControls } from "../sheet/controls.ts";
import { listsControl } from "../ui/asking.ts";
import { button, fill, h, save } from "../ui/elements.ts";
import * as words from "../words/verifier.ts";
import type { Checked } from "./files.ts";

/** What a sheet is made of. One file's result can be saved as one too. */
export class Tiles {
  readonly #all: Tile[] = [];
  readonly #hosts = new Set<string>();
  readonly #run: Run;
  readonly #terms: Options;

  /** `terms` are those on which the files are checked. */
  constructor(run: Run, terms: Options) {
    [this.#run, this.#terms] = [run, terms];
  }

  set(index: number, tile: Tile, askedHosts: string[]): void {
    this.#all[index] = tile;
    for (const host of askedHosts) this.#hosts.add(host);
  }

  async #frame(): Promise<Frame> {
    const tallies = this.#all.map(({ tally }) => tally);
    const options = { ...this.#terms, tallies, ask: [...this.#hosts] };
    return JSON.parse(await this.#run({ command: "frameSheet", options, parts: [] }));
  }

  /** The frame is made now, since it has the time of checking. */
  async savingControl(): Promise<[HTMLElement, Frame]> {
    const frame = await this.#frame();
    const { head, opening, closing, tail } = frame;
    const parts = [head, opening, ...this.#all.map(({ html }) => html), closing, tail];
    const saveSheet = () => save("aicpm-report.html", new Blob(parts, { type: "text/html" }));
    return [button({ class: "primary saving" }, saveSheet, words.saveSheet()), frame];
  }
}

export class Sheet {
  readonly element = h("div", { class: "sheet-holder" });
  readonly #progress = h("p", { class: "total", role: "status" });
  readonly #grid = h("div", { class: "tiles" });
  readonly #shown: Element[] = [];
  readonly #listsOffer: HTMLElement;
  readonly #tiles: Tiles;
  readonly #count: number;
  #controls: Element | null;
  #refresh: (() => void) | undefined;

  /** It starts with the filter, search and order of `earlier`. */
  constructor(tiles: Tiles, count: number, getLists: () => Promise<unknown>, earlier?: Sheet) {
    [this.#tiles, this.#count] = [tiles, count];
    this.#controls = earlier ? earlier.#controls : null;
    this.#listsOffer = listsControl(getLists);
    this.#listsOffer.hidden = true;
    fill(this.element, h("div", { class: "sheet" }, this.#progress, this.#grid));
    this.#progress.textContent = words.checking({ done: 0, count });
  }

  /** Call it for each file in order, and again for one whose result has changed. */
  async show(index: number, { html }: Tile, { card, lacksLists }: Checked): Promise<void> {
    const [before, element] = [this.#shown[index], parsed(html)];
    element.lastElementChild?.replaceWith(card);
    element.toggleAttribute("open", Boolean(before?.hasAttribute("open")));
    if (before) before.replaceWith(element);
    else this.#grid.append(element);
    this.#shown[index] = element;
    if (lacksLists) this.#listsOffer.hidden = false;
    this.#progress.textContent = words.checking({ done: this.#shown.length, count: this.#count });
    if (this.#shown.length === this.#count) await this.#sumUp();
  }

  async #sumUp(): Promise<void> {
    const [saving, { opening, closing }] = await this.#tiles.savingControl();
    const sheet = parsed(opening + closing);
    sheet.querySelector(".method")?.after(saving);
    if (this.#refresh) {
      for (const part of [".totals", ".method", ".saving"])
        this.element.querySelector(part)?.replaceWith(sheet.querySelector(part) as Element);
    } else {
      saving.before(this.#listsOffer);
      sheet.querySelector(".tiles")?.replaceWith(this.#grid);
      copyChoices(this.#controls, sheet);
      this.#controls = sheet.querySelector(".controls");
      fill(this.element, sheet);
      this.#refresh = addControls(sheet);
    }
    this.#refresh();
  }
}

function copyChoices(from: Element | null, to: Element): void {
  const controlsIn = (root: Element | null) =>
    root?.querySelectorAll<HTMLInputElement>("input, select") ?? [];
  const targets = controlsIn(to.querySelector(".controls"));
  for (const [at, { value, checked }] of [...controlsIn(from)].entries())
    Object.assign(targets[at] ?? {}, { value, checked });
}

/** Python has escaped all that a file gave it, and the page's policy would let none of it run. */
function parsed(html: string): Element {
  const template = document.createElement("template");
  template.innerHTML = html;
  return template.content.firstElementChild as Element;
}
