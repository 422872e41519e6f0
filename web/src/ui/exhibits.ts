/** The card's entries for each source but AICPM. Python supplies their rows. */

import type { Exhibit } from "../python/wire.ts";
import * as words from "../words/card.ts";
import { button, type Child, facts, foreign, h } from "./elements.ts";

export type LookUp = (hosts: string[]) => void;

/** What a reader sees of an exhibit at once: its few plain rows, and what can be done. */
export function summaryOf(exhibit: Exhibit, lookUp?: LookUp, reveal?: () => void): HTMLElement {
  const asking = lookUp && lookUpButton(exhibit.hosts, words.ask, lookUp);
  const parts = [
    exhibit.summary.length > 0 && rowsOf(exhibit.summary),
    reveal && button({}, reveal, words.reveal()),
    asking,
    asking && h("p", { class: "hint" }, words.askHint()),
  ];
  return h("div", { class: "rows body", tabindex: "-1", hidden: !parts.some(Boolean) }, ...parts);
}

export function exhibitOf(exhibit: Exhibit): HTMLElement {
  return h(
    "div",
    { class: "section" },
    h("h2", {}, exhibit.title),
    h(
      "div",
      { class: "rows body" },
      rowsOf(exhibit.facts),
      exhibit.history.length > 0 && h("h3", {}, words.history()),
      exhibit.history.length > 0 && treeOf(exhibit.history),
    ),
  );
}

function rowsOf(rows: Exhibit["facts"]): HTMLElement {
  return facts(rows.map(([name, value]) => [name, foreign(value)]));
}

function treeOf(rows: Exhibit["history"]): HTMLElement {
  const root = h("ul", { class: "tree" });
  const lists = [root];
  for (const [depth, text] of rows) {
    lists.length = Math.min(lists.length, depth + 1);
    const holder = lists.length === depth && lists.at(-1)?.lastElementChild;
    if (holder) lists.push(holder.appendChild(h("ul")));
    lists.at(-1)?.append(h("li", { class: "branch" }, foreign(text)));
  }
  return root;
}

export function lookUpButton(hosts: string[], text: typeof words.ask, lookUp: LookUp): Child {
  // A page can dispatch a click, but not one that the browser marks as the reader's.
  const pressed = (event: MouseEvent) => event.isTrusted && lookUp(hosts);
  const both = (first: string, second: string) => words.hosts({ first, second });
  return hosts.length > 0 && button({}, pressed, text({ hosts: hosts.reduce(both) }));
}
