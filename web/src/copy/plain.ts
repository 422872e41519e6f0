/** A copy's plain flavour: the words, their lines, and nothing that cannot be seen. */

import { BLOCKS, EMOJI } from "../dom/rules.ts";

/** What canonical text leaves out. */
const INVISIBLE = /[\u00ad\u200b\u2060]|\ufeff\p{Variation_Selector}*/gu;
const ON_ONE_LINE = /^(li|tr|d[td]|t(head|body|foot))$/;
/** No text node that a parser made holds these, so they can stand for the edges of blocks. */
const [LINE, PARAGRAPH] = ["\0l", "\0p"];
const EDGES = /(?<![ \t])[ \t]*(?:\0[lp] *)+/g;

export function plainTextOf(body: Element): string {
  const breaks = (edges: string) => (edges.includes(PARAGRAPH) ? "\n\n" : "\n");
  return linesOf(body, false).replace(EDGES, breaks).trim().replace(INVISIBLE, "");
}

function linesOf(node: Node, keepsSpace: boolean): string {
  if (node instanceof Text) return keepsSpace ? node.data : node.data.replace(/[ \t\n\r]+/g, " ");
  const element = node as Element;
  const name = element.localName;
  if (name === "br") return keepsSpace ? "\n" : LINE;
  if (name === "img") return element.getAttribute("alt")?.match(EMOJI)?.[0] ?? "";
  if (name === "input") return element.hasAttribute("checked") ? "[x]" : "[ ]";
  const inner = Array.from(node.childNodes, (child) =>
    linesOf(child, keepsSpace || name === "pre"),
  );
  if (name === "td" || name === "th") return `${inner.join("").trim()}\t`;
  if (name === "tr") return `${LINE}${inner.filter((cell) => cell !== " ").join("")}`;
  // The word joiner shields the first line's indentation.
  if (name === "pre") return `${PARAGRAPH}\u2060${inner.join("").trimEnd()}${PARAGRAPH}`;
  const isNested = element.parentElement?.localName === "li";
  const edge = !BLOCKS.has(name) ? "" : isNested || ON_ONE_LINE.test(name) ? LINE : PARAGRAPH;
  return edge + inner.join("") + edge;
}
