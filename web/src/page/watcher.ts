/** Tells when a page may read differently than it did. */

import type { Root } from "../dom/signals.ts";

/** Each of these can change computed styles without a mutation. */
const WINDOW_EVENTS = ["resize", "pageshow", "popstate", "hashchange"];
const DOCUMENT_EVENTS = ["load", "transitionend", "animationend", "visibilitychange", "slotchange"];

/** Edits to the CSSOM and new shadow roots raise no event at all, so the page is also polled. */
const LEAST_POLL_MS = 2_000;
const POLL_PER_READ = 50;

export interface Listener {
  /** The text or the children of these nodes changed. */
  edited(nodes: Node[]): void;
  maybeChanged(): void;
}

export class Watcher {
  readonly #listener: Listener;
  readonly #observer = new MutationObserver((records) => this.#report(records));
  readonly #stopped = new AbortController();
  #poll: ReturnType<typeof setTimeout> | undefined;

  constructor(listener: Listener) {
    this.#listener = listener;
    const options = { capture: true, passive: true, signal: this.#stopped.signal };
    const changed = () => listener.maybeChanged();
    for (const type of WINDOW_EVENTS) addEventListener(type, changed, options);
    for (const type of DOCUMENT_EVENTS) document.addEventListener(type, changed, options);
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
      Math.max(LEAST_POLL_MS, readingMs * POLL_PER_READ),
    );
  }

  stop(): void {
    this.#stopped.abort();
    this.#observer.disconnect();
    clearTimeout(this.#poll);
  }

  #report(records: MutationRecord[]): void {
    const edits = records.filter(
      ({ type, attributeName }) => type !== "attributes" || attributeName === "hidden",
    );
    if (edits.length) this.#listener.edited([...new Set(edits.map(({ target }) => target))]);
    this.#listener.maybeChanged();
  }
}
