/** Tells when a page may read, or look, differently than it did. */

import type { Root } from "../dom/signals.ts";

/** Each of these can change computed styles without a mutation. */
const WINDOW_EVENTS = ["resize", "pageshow", "popstate", "hashchange"];
const DOCUMENT_EVENTS = [
  "load",
  "error",
  "change",
  "transitionend",
  "animationstart",
  "animationend",
  "visibilitychange",
  "slotchange",
  "toggle",
  "contentvisibilityautostatechange",
];
/** These can too, but come far too often to read the whole page for each. */
const READERS_EVENTS = ["scroll", "pointerover", "pointerdown", "focusin"];
const LULL_MS = 120;

/**
 * Edits to the CSSOM and new shadow roots raise no event at all. So the passages in view get a
 * glance, and the whole page a reading, each as often as a small share of the time allows.
 */
const GLANCE = { leastMs: 500, pausePerMs: 300 };
const READING = { leastMs: 2_000, pausePerMs: 150 };

export interface Listener {
  /** The text or the children of these nodes changed. */
  edited(nodes: Node[]): void;
  maybeChanged(): void;
  /** Resolves to true if what is in view has changed. */
  glance(): Promise<boolean>;
}

export class Watcher {
  readonly #listener: Listener;
  readonly #observer = new MutationObserver((records) => this.#report(records));
  readonly #stopped = new AbortController();
  #poll: ReturnType<typeof setTimeout> | undefined;
  #glance: ReturnType<typeof setTimeout> | undefined;
  #glanceAt = Infinity;
  #glancedAt = 0;
  #lastGlanceMs = 0;
  /** The lesser of the last two, since one slow glance says more about the machine than the page. */
  #glanceMs = 0;

  constructor(listener: Listener) {
    this.#listener = listener;
    const options = { capture: true, passive: true, signal: this.#stopped.signal };
    const changed = () => listener.maybeChanged();
    for (const type of WINDOW_EVENTS) addEventListener(type, changed, options);
    for (const type of DOCUMENT_EVENTS) addEventListener(type, changed, options);
    for (const type of READERS_EVENTS) addEventListener(type, () => this.#glanceSoon(), options);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", changed, options);
    // `pushState` raises no other event, and Firefox may lack this one.
    const { navigation } = globalThis as { navigation?: EventTarget };
    navigation?.addEventListener("currententrychange", changed, options);
    this.watch([document], 0);
  }

  /** Call after each reading, with the time that it took. */
  watch(roots: Root[], readingMs: number): void {
    if (this.#stopped.signal.aborted) return;
    const everything = { subtree: true, childList: true, characterData: true, attributes: true };
    for (const root of roots) this.#observer.observe(root, everything);
    clearTimeout(this.#poll);
    this.#poll = setTimeout(
      () => document.hidden || this.#listener.maybeChanged(),
      Math.max(READING.leastMs, readingMs * READING.pausePerMs),
    );
    this.#glanceIn(GLANCE.leastMs);
  }

  stop(): void {
    this.#stopped.abort();
    this.#observer.disconnect();
    clearTimeout(this.#poll);
    clearTimeout(this.#glance);
  }

  #glanceSoon(): void {
    const rest = this.#glancedAt + (this.#glanceMs * GLANCE.pausePerMs) / 5 - performance.now();
    this.#glanceIn(Math.max(LULL_MS, rest));
  }

  #glanceIn(delay: number): void {
    if (this.#stopped.signal.aborted || performance.now() + delay >= this.#glanceAt) return;
    this.#glanceAt = performance.now() + delay;
    clearTimeout(this.#glance);
    this.#glance = setTimeout(async () => {
      this.#glanceAt = Infinity;
      if (document.hidden) return;
      const started = performance.now();
      if (await this.#listener.glance().catch(() => true)) this.#listener.maybeChanged();
      this.#glancedAt = performance.now();
      const tookMs = this.#glancedAt - started;
      this.#glanceMs = Math.min(tookMs, this.#lastGlanceMs);
      this.#lastGlanceMs = tookMs;
      this.#glanceIn(Math.max(GLANCE.leastMs, this.#glanceMs * GLANCE.pausePerMs));
    }, delay);
  }

  #report(records: MutationRecord[]): void {
    const edits = records.filter(
      ({ type, attributeName }) => type !== "attributes" || attributeName === "hidden",
    );
    if (edits.length) this.#listener.edited([...new Set(edits.map(({ target }) => target))]);
    this.#listener.maybeChanged();
  }
}
