/** Paints passages with the CSS Custom Highlight API, which leaves the page's nodes alone. */

import type { ChunkState } from "../report.ts";
import { adopt, sheetOf } from "../ui/sheets.ts";
import css from "./highlights.css";
import type { PlacedPassage } from "./passages.ts";

/** Where passages overlap, the later state is painted on top. */
const STATES: ChunkState[] = ["verified", "unverifiable", "edited", "invalid"];

export class Highlights {
  #sheet: CSSStyleSheet | undefined;
  readonly #painted = new Map<string, Highlight>();

  paint(passages: PlacedPassage[]): void {
    this.clear();
    if (!passages.length || !CSS.highlights) return;
    const roots = new Set<Node>();
    for (const [priority, state] of STATES.entries()) {
      const highlight = new Highlight();
      highlight.priority = priority;
      for (const passage of passages) {
        if (passage.state !== state) continue;
        for (const range of passage.ranges) {
          highlight.add(range);
          roots.add(Node.prototype.getRootNode.call(range.startContainer));
        }
      }
      this.#painted.set(`aicpm-${state}`, highlight);
      CSS.highlights.set(`aicpm-${state}`, highlight);
    }
    this.#sheet ??= sheetOf(css);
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
