/** A mark is a span that holds a passage's record: see `includes/marks.php`. */

import type { ChunkRecord } from "../../../web/src/api.ts";
import { SIGNATURE_LINKS, signatureIn } from "../../../web/src/dom/signals.ts";

export const MARK_CLASS = "aicpm-passage";
export const MARK_ATTRIBUTE = "data-aicpm-signed";

/** Some text, with the mark on each of its UTF-16 units. */
export interface Marked {
  text: string;
  marks: (string | undefined)[];
}

/** Nothing in it is loaded or run. */
const inert = document.implementation.createHTMLDocument();

/** It holds none of the passage's words, which the author may yet take out. */
export function markFor({ provider, chunk: { extensions, ...signed } }: ChunkRecord): string {
  const { spelling } = (extensions ?? {}) as { spelling?: unknown };
  const chunk = spelling ? { ...signed, extensions: { spelling } } : signed;
  const bytes = new TextEncoder().encode(JSON.stringify({ record_version: 1, provider, chunk }));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export function recordIn(mark: string): ChunkRecord | undefined {
  try {
    const binary = atob(mark.replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    const record = JSON.parse(new TextDecoder().decode(bytes));
    return typeof record.chunk.id === "string" && record.provider ? record : undefined;
  } catch {
    return undefined;
  }
}

export function hasMarks(html: string): boolean {
  return html.includes(MARK_ATTRIBUTE);
}

/** The fragments of signature links, in the draft's order. */
export function linksIn(fields: { html: string }[]): string[] {
  const linking = fields.filter(({ html }) => html.includes("aicpm") && html.includes("href"));
  const links = linking.flatMap(({ html }) => [...parse(html).querySelectorAll(SIGNATURE_LINKS)]);
  return links.map(signatureIn);
}

export function parse(html: string): HTMLElement {
  return Object.assign(inert.createElement("div"), { innerHTML: html });
}

export function textNodesIn(root: Node): Text[] {
  const walker = inert.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const nodes: Text[] = [];
  while (walker.nextNode()) nodes.push(walker.currentNode as Text);
  return nodes;
}

export function readMarks(html: string): Marked {
  const nodes = textNodesIn(parse(html));
  const markOn = ({ parentElement }: Text) =>
    parentElement?.closest(`[${MARK_ATTRIBUTE}]`)?.getAttribute(MARK_ATTRIBUTE) ?? undefined;
  return {
    text: nodes.map(({ data }) => data).join(""),
    marks: nodes.flatMap((node) => Array<string | undefined>(node.length).fill(markOn(node))),
  };
}

export function writeMarks(html: string, marks: Marked["marks"]): string {
  const root = parse(html);
  for (const old of root.querySelectorAll(`[${MARK_ATTRIBUTE}]`))
    old.replaceWith(...old.childNodes);
  for (let start = 0, end = 1; start < marks.length; start = end++) {
    const mark = marks[start];
    while (end < marks.length && marks[end] === mark) end++;
    if (mark) wrap(root, start, end, mark);
  }
  return root.innerHTML;
}

/** Carries marks over one edit. What is typed in or next to a passage becomes part of it. */
export function followEdit({ text: before, marks }: Marked, after: string): Marked["marks"] {
  const shared = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shared && before[head] === after[head]) head++;
  while (head + tail < shared && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const end = before.length - tail;
  const touched = marks.slice(head, end).find(Boolean) ?? marks[head - 1] ?? marks[end];
  const typed = Array<string | undefined>(after.length - head - tail).fill(touched);
  return [...marks.slice(0, head), ...typed, ...marks.slice(end)];
}

function wrap(root: HTMLElement, start: number, end: number, mark: string): void {
  const range = inert.createRange();
  let reached = 0;
  for (const node of textNodesIn(root)) {
    const [from, to] = [start - reached, end - reached];
    if (from === 0 && node.length) range.setStartBefore(outermost(node, root, "previousSibling"));
    else if (from > 0 && from < node.length) range.setStart(node, from);
    if (to === node.length && to) range.setEndAfter(outermost(node, root, "nextSibling"));
    else if (to > 0 && to < node.length) range.setEnd(node, to);
    reached += node.length;
  }
  const span = Object.assign(inert.createElement("span"), { className: MARK_CLASS });
  span.setAttribute(MARK_ATTRIBUTE, mark);
  span.append(range.extractContents());
  range.insertNode(span);
}

/** A range that ended inside a link or bold text would leave an empty copy of it behind. */
function outermost(node: Node, root: Node, side: "previousSibling" | "nextSibling"): Node {
  const parent = node.parentNode;
  return node[side] || !parent || parent === root ? node : outermost(parent, root, side);
}
