/** A result's passages, placed in the DOM. */

import { nameOf, selfAndAncestorsOf } from "../dom/nodes.ts";
import { rangesOf } from "../dom/ranges.ts";
import type { Reading } from "../dom/read.ts";
import { BLOCKS } from "../dom/rules.ts";
import { isManifest, markerOf } from "../dom/signals.ts";
import type { Highlight, Result, Span } from "../python/wire.ts";

export interface PlacedPassage {
  index: number;
  highlight: Highlight | null;
  ranges: Range[];
  doubted?: Range[];
  changed?: Range[];
}

export class Passages {
  readonly all: PlacedPassage[] = [];
  readonly #byBlock = new Map<Element, Set<PlacedPassage>>();
  readonly #byId = new Map<string | null, PlacedPassage>();

  /** Yields now and then, for `inSlices`. */
  static *place(result: Result, { pieces }: Reading): Generator<void, Passages> {
    const placed = new Passages();
    const rangesIn = (spans: Span[]) =>
      spans.flatMap((span) => Array.from(rangesOf(pieces, span), ({ range }) => range));
    for (const [index, { highlight, spans, doubted, changed }] of result.passages.entries()) {
      const passage: PlacedPassage = { index, highlight, ranges: [] };
      for (const span of spans) {
        for (const { range, block } of rangesOf(pieces, span)) {
          passage.ranges.push(range);
          placed.#byBlock.set(block, (placed.#byBlock.get(block) ?? new Set()).add(passage));
        }
        yield;
      }
      if (doubted) passage.doubted = rangesIn(doubted);
      if (changed) passage.changed = rangesIn(changed);
      placed.all.push(passage);
      const id = result.report.aicpm.chunks[index]?.id;
      if (id) placed.#byId.set(id, passage);
    }
    return placed;
  }

  /** The passages that a change to these nodes' text or children puts in doubt. */
  touchedBy(changed: Node[]): PlacedPassage[] {
    if (!changed.length) return [];
    // A router replaces a whole article, far above any passage's own block.
    const touched = this.all.filter(({ ranges }) => ranges.some(isLost));
    for (const node of changed) {
      const isHit = ({ ranges }: PlacedPassage) =>
        ranges.some((range) => range.intersectsNode(node));
      touched.push(...this.#inBlockOf(node).filter(isHit));
      for (const element of selfAndAncestorsOf(node)) {
        if (isManifest(element)) return this.all;
        const marked = this.#byId.get(markerOf(element));
        if (marked) touched.push(marked);
      }
    }
    return touched;
  }

  /** The innermost passage under a click. */
  at(target: Node, x: number, y: number): PlacedPassage | undefined {
    const isHit = (box: DOMRect) =>
      box.left <= x && x <= box.right && box.top <= y && y <= box.bottom;
    const lengthOf = ({ ranges }: PlacedPassage) => ranges.join("").length;
    return this.#inBlockOf(target)
      .filter(({ ranges }) => ranges.some((range) => [...range.getClientRects()].some(isHit)))
      .sort((one, other) => lengthOf(one) - lengthOf(other))[0];
  }

  /** Below the top of the window, which a header may cover and where `reveal` leaves room. */
  firstInView(): number | undefined {
    const onScreen = this.all.flatMap(({ index, ranges }) => {
      const [first, last] = [ranges[0], ranges.at(-1)].map((range) =>
        range?.getBoundingClientRect(),
      );
      const isInView =
        first &&
        last &&
        last.bottom > Math.min(innerHeight / 6, scrollY) + 1 &&
        first.top < innerHeight;
      return isInView ? { index, top: first.top } : [];
    });
    return onScreen.sort((one, other) => one.top - other.top)[0]?.index;
  }

  /** Scrolls to a passage, opening any `<details>` around it. */
  reveal(index: number): void {
    const range = this.all[index]?.ranges[0];
    if (!range) return;
    const around = [...selfAndAncestorsOf(range.startContainer)];
    for (const element of around) if (element instanceof HTMLDetailsElement) element.open = true;
    around[0]?.scrollIntoView({ block: "center", behavior: "instant" });
    // The element may be far taller than the passage, and on a phone the card covers the rest.
    scrollBy({ top: range.getBoundingClientRect().top - innerHeight / 6, behavior: "instant" });
  }

  #inBlockOf(node: Node): PlacedPassage[] {
    for (const element of selfAndAncestorsOf(node)) {
      const passages = this.#byBlock.get(element);
      if (passages || BLOCKS.has(nameOf(element))) return [...(passages ?? [])];
    }
    return [];
  }
}

function isLost(range: Range): boolean {
  return range.collapsed || !Reflect.get(Node.prototype, "isConnected", range.startContainer);
}
