/** All that is drawn in a page: the badge with its card, and the highlights. */

import { matches, selfAndAncestorsOf } from "../dom/nodes.ts";
import { Badge, type BadgeOptions } from "../ui/badge.ts";
import type { Phase } from "../ui/phase.ts";
import { Highlights } from "./highlights.ts";
import { Passages, type PlacedPassage } from "./passages.ts";

const FOLLOW_MS = 150;
const INTERACTIVE = "a[href], button, input, label, select, summary, textarea, [contenteditable]";

export interface OverlayOptions
  extends Pick<
    BadgeOptions,
    "checker" | "position" | "container" | "lookUp" | "getLists" | "copy" | "readSigned" | "retry"
  > {
  highlights: boolean;
}

export class Overlay {
  readonly #badge: Badge;
  readonly #highlights = new Highlights();
  #passages = new Passages();
  #current: PlacedPassage[] = [];
  #isHighlighting: boolean;
  #isRemoved = true;

  constructor(options: OverlayOptions) {
    this.#isHighlighting = options.highlights;
    this.#badge = new Badge({
      ...options,
      reveal: (index) => this.reveal(index),
      highlights: { isOn: () => this.#isHighlighting, set: (on) => this.setHighlighting(on) },
    });
    document.addEventListener("click", (event) => this.#clicked(event));
  }

  get element(): Element {
    return this.#badge.element;
  }

  get isHighlighting(): boolean {
    return this.#isHighlighting;
  }

  show(phase: Phase, passages: Passages, withdrawn: ReadonlySet<PlacedPassage>): void {
    const current = passages.all.filter((passage) => !withdrawn.has(passage));
    const isSame =
      !this.#isRemoved && passages === this.#passages && current.length === this.#current.length;
    if (this.#isRemoved && this.#isHighlighting) this.#highlights.prepare();
    this.#isRemoved = false;
    this.#passages = passages;
    this.#current = current;
    if (!isSame || withdrawn.size || !this.#highlights.isIntact) this.#paint();
    this.#badge.show(phase);
  }

  offer(accepted: () => void): void {
    this.#badge.offer(accepted);
  }

  say(words: string): void {
    this.#badge.say(words);
  }

  showProgress(share: number): void {
    this.#badge.showProgress(share);
  }

  remove(): void {
    this.#isRemoved = true;
    this.#highlights.clear();
    this.#badge.remove();
  }

  reveal(index: number): void {
    this.#passages.reveal(index);
  }

  /** Tells which passage is the first on the screen, now and whenever scrolling changes that. */
  followView(signal: AbortSignal, tell: (index: number) => void): void {
    let [told, isDue]: [number | undefined, boolean] = [undefined, false];
    const look = () => {
      const index = this.#passages.firstInView();
      if (index !== undefined && index !== told && !signal.aborted) tell(index);
      [told, isDue] = [index, false];
    };
    const soon = () => {
      if (!isDue) setTimeout(look, FOLLOW_MS);
      isDue = true;
    };
    addEventListener("scroll", soon, { capture: true, passive: true, signal });
    look();
  }

  setHighlighting(on: boolean): void {
    this.#isHighlighting = on;
    this.#paint();
  }

  #paint(): void {
    this.#highlights.paint(this.#isHighlighting && !this.#isRemoved ? this.#current : []);
  }

  #clicked(event: MouseEvent): void {
    const [target] = event.composedPath();
    const isOnTheLabel = target instanceof Element && matches(target, ".aicpm-label");
    if (isOnTheLabel && this.element.isConnected) this.#badge.open();
    if (this.#isRemoved || !this.#isHighlighting || !(target instanceof Node)) return;
    const isForThePage = [...selfAndAncestorsOf(target)].some(
      (element) => element === this.element || matches(element, INTERACTIVE),
    );
    if (isForThePage || getSelection()?.isCollapsed === false) return;
    const passage = this.#passages.at(target, event.clientX, event.clientY);
    if (passage) this.#badge.openAt(passage.index);
  }
}
