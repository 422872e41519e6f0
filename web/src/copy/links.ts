/** Puts signature links into a copy, and takes them out of markup. */

import { BLOCKS } from "../dom/rules.ts";
import { SIGNATURE_LINKS, signatureIn } from "../dom/signals.ts";
import type { CopiedLink } from "../python/wire.ts";

/** A link inside one of these would be code, struck out or lost. */
const CLOSED = /^(a|code|kbd|samp|pre|s|del)$/;

/** Each goes with the space before it, unless a word follows. Returns the elements that held them. */
export function removeLinks(root: Element, fragments: ReadonlySet<string>): Element[] {
  const links = [...root.querySelectorAll(SIGNATURE_LINKS)];
  return links
    .filter((link) => fragments.has(signatureIn(link)))
    .map((link) => {
      const holder = link.parentElement as Element;
      let before = link.previousSibling;
      while (before?.lastChild) before = before.lastChild;
      const partsWords = /^\S/.test(textAfter(link));
      if (before?.nodeType === Node.TEXT_NODE && !partsWords)
        (before as Text).data = (before as Text).data.replace(/\s$/, "");
      link.remove();
      return holder;
    });
}

function textAfter(node: Node): string {
  let next = node.nextSibling;
  while (next && !next.textContent) next = next.nextSibling;
  return next?.textContent ?? "";
}

export interface Ending {
  link: CopiedLink;
  /** The copy's first and last node of the passage. */
  first: Node;
  last: Node;
}

/** `endings` are in the order of the text. */
export function addLinks(body: Element, endings: Ending[]): void {
  const rows = new Map<Node, { ending: Element[]; near: Element[] }>();
  for (const { link, first, last } of endings) {
    const after = placeAfter(first, last, body);
    const row = rows.get(after) ?? { ending: [], near: [] };
    rows.set(after, row);
    const isNear = !isLastIn(after, last);
    const anchor = body.ownerDocument.createElement("a");
    anchor.setAttribute("href", isNear ? link.nearAddress : link.address);
    anchor.append(link.label);
    row[isNear ? "near" : "ending"].push(anchor);
  }
  for (const [after, { ending, near }] of rows) {
    // The link that ends a passage goes first, since only that one can show an edit.
    const nodes = [...ending, ...near].flatMap((anchor) => [" ", anchor]);
    if (BLOCKS.has(after.nodeName.toLowerCase())) {
      const paragraph = body.ownerDocument.createElement("p");
      paragraph.append(...nodes.slice(1));
      (after as ChildNode).after(paragraph);
    } else (after as ChildNode).after(...nodes);
  }
}

/** What a passage's link follows: its last words, or the code, link or table that they are in. */
function placeAfter(first: Node, last: Node, body: Element): Node {
  let after = last;
  let spansCells = false;
  for (let up = last.parentElement; up && up !== body; up = up.parentElement) {
    const name = up.localName;
    if (name === "td" || name === "th") spansCells = !up.contains(first);
    const endsAStyle = !BLOCKS.has(name) && isLastIn(up, last);
    if (CLOSED.test(name) || endsAStyle || (name === "table" && spansCells)) after = up;
  }
  return after;
}

function isLastIn(outer: Node, inner: Node): boolean {
  for (let node: Node | null = inner; node && node !== outer; node = node.parentNode) {
    for (let next = node.nextSibling; next; next = next.nextSibling)
      if (next.textContent?.trim()) return false;
  }
  return true;
}
