/** Paints passages with the CSS Custom Highlight API, which leaves the page's nodes alone. */

import { adopt, sheetOf } from "../ui/sheets.ts";
import css from "./highlights.css";
import type { PlacedPassage } from "./passages.ts";

/** Where passages overlap, the later kind is painted on top. */
const KINDS = [
  "labelled",
  "verified",
  "doubted",
  "unverifiable",
  "edited",
  "invalid",
  "changed",
  "altered",
] as const;

type Kind = (typeof KINDS)[number];

const ALWAYS_SET: Kind[] = ["verified", "unverifiable", "edited", "invalid"];

export class Highlights {
  readonly #sheet = sheetOf(css);
  readonly #painted = new Map<string, Highlight>();

  /** A new sheet restyles the whole page. Done early, that is not added to the first painting. */
  prepare(): void {
    adopt(document, this.#sheet);
  }

  paint(passages: PlacedPassage[]): void {
    this.clear();
    if (!passages.length || !CSS.highlights) return;
    const roots = new Set<Node>();
    for (const [priority, name] of KINDS.entries()) {
      const highlight = new Highlight();
      highlight.priority = priority;
      for (const passage of passages) {
        for (const range of rangesOf(passage, name) ?? []) {
          highlight.add(range);
          roots.add(Node.prototype.getRootNode.call(range.startContainer));
        }
      }
      if (!highlight.size && !ALWAYS_SET.includes(name)) continue;
      this.#painted.set(`aicpm-${name}`, highlight);
      CSS.highlights.set(`aicpm-${name}`, highlight);
    }
    for (const root of roots) {
      if (root instanceof Document || root instanceof ShadowRoot) adopt(root, this.#sheet);
    }
  }

  /** False once something else on the page has removed or replaced a highlight. */
  get isIntact(): boolean {
    return [...this.#painted].every(([name, ours]) => CSS.highlights.get(name) === ours);
  }

  clear(): void {
    for (const [name, ours] of this.#painted) {
      // The embed must not take down the extension's highlights of the same name.
      if (CSS.highlights.get(name) === ours) CSS.highlights.delete(name);
    }
    this.#painted.clear();
  }
}

function rangesOf(passage: PlacedPassage, kind: Kind): Range[] | undefined {
  if (kind === "changed") return passage.changed;
  if (kind === "altered") return passage.doubted;
  return kind === passage.highlight ? passage.ranges : undefined;
}
