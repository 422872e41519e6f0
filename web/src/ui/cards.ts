/** The label's entries for C2PA, APP, Invoance and #trstd. Python supplies their rows. */

import type { Card } from "../python/commands.ts";
import { button, type Child, facts, foreign, h } from "./elements.ts";
import { strings } from "./strings.ts";

export type LookUp = (hosts: string[]) => void;

export function cardOf(card: Card, lookUp?: LookUp, reveal?: () => void): HTMLElement {
  return h(
    "div",
    { class: "section", tabindex: "-1" },
    h("h2", {}, card.title),
    h(
      "div",
      { class: "rows body" },
      facts(card.facts.map(([name, value]) => [name, foreign(value)])),
      card.history.length > 0 && h("h3", {}, strings.history),
      card.history.length > 0 && treeOf(card.history),
      reveal && button({}, reveal, strings.reveal),
      lookUp && lookUpButton(card.hosts, strings.ask, lookUp),
      lookUp && card.hosts.length > 0 && h("p", { class: "hint" }, strings.askHint),
    ),
  );
}

function treeOf(rows: Card["history"]): HTMLElement {
  const root = h("ul", { class: "tree" });
  const lists = [root];
  for (const [depth, words] of rows) {
    lists.length = Math.min(lists.length, depth + 1);
    const holder = lists.length === depth && lists.at(-1)?.lastElementChild;
    if (holder) lists.push(holder.appendChild(h("ul")));
    lists.at(-1)?.append(h("li", { class: "branch" }, foreign(words)));
  }
  return root;
}

export function lookUpButton(
  hosts: string[],
  text: (hosts: string[]) => string,
  lookUp: LookUp,
): Child {
  // A page can dispatch a click, but not one that the browser marks as the reader's.
  const pressed = (event: MouseEvent) => event.isTrusted && lookUp(hosts);
  return hosts.length > 0 && button({}, pressed, text(hosts));
}
