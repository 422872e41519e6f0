/** The card's entries for each source but AICPM. Python supplies their rows. */

import type { Exhibit, Step } from "../python/wire.ts";
import * as words from "../words/card.ts";
import { button, type Child, facts, foreign, h } from "./elements.ts";

const DEEPEST_INDENT = 4;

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
  const rows = h("div", { class: "rows body" }, rowsOf(exhibit.facts));
  return h("div", { class: "section" }, h("h2", {}, exhibit.title), rows);
}

export function historyOf({ history }: Exhibit, number: number): Child {
  return (
    history.length > 0 &&
    h(
      "details",
      { class: "details history", "data-key": `history-${number}` },
      h("summary", {}, words.history()),
      h("ol", { class: "timeline" }, ...history.map(stepOf)),
    )
  );
}

function rowsOf(rows: Exhibit["facts"]): HTMLElement {
  return facts(rows.map(([name, value]) => [name, foreign(value)]));
}

function stepOf({ depth, standing, title, note, facts }: Step): HTMLElement {
  return h(
    "li",
    { "data-depth": `${Math.min(depth, DEEPEST_INDENT)}`, "data-standing": standing ?? "" },
    h("strong", {}, foreign(title)),
    note && h("p", { class: "standing" }, note),
    rowsOf(facts),
  );
}

export function lookUpButton(hosts: string[], text: typeof words.ask, lookUp: LookUp): Child {
  // A page can dispatch a click, but not one that the browser marks as the reader's.
  const pressed = (event: MouseEvent) => event.isTrusted && lookUp(hosts);
  const both = (first: string, second: string) => words.hosts({ first, second });
  return hosts.length > 0 && button({}, pressed, text({ hosts: hosts.reduce(both) }));
}
