/** What is known of one frame's media. It follows the page as pictures load and change. */

import { disclosureAttribute } from "../../../verifier/aicpm/_readers/html_rules.json";
import { rootsOf } from "../../../web/src/dom/signals.ts";
import { PAGE_IMAGES } from "../../../web/src/limits.json";
import type { Lookups } from "../../../web/src/python/wire.ts";
import { isWorthChecking } from "../content/signals.ts";
import type { MediaState, PixelMatch } from "../messages.ts";
import { StandIns } from "./backdrops.ts";
import type { Checked } from "./check.ts";
import { findMedia, hurry, isUnread, nothingFound, type Source, shows } from "./elements.ts";
import { type Entry, originalOn, ownCopies, stateOf } from "./entry.ts";
import { examine } from "./examine.ts";
import { Lookout } from "./lookout.ts";
import { pixelMatchOf } from "./pixel-match.ts";
import { withLabels } from "./shown-as.ts";

const AT_ONCE = 4;
const LEAST_PAUSE_MS = 200;
const RETRY_AFTER_MS = [1_000, 4_000];
const OBSERVED = {
  subtree: true,
  childList: true,
  attributeFilter: [disclosureAttribute, "poster", "style", "class"],
};

export class Gallery {
  readonly #entries = new Map<string, Entry>();
  readonly #changed: () => void;
  readonly #observer = new MutationObserver(() => this.#lookSoon());
  readonly #standIns = new StandIns(() => this.#lookSoon());
  readonly #lookout = new Lookout(() => this.#advance());
  #found = nothingFound();
  #isWatching = false;
  #isEager = false;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #pause = LEAST_PAUSE_MS;
  #running = 0;
  #frameChanges = 0;

  constructor(changed: () => void) {
    this.#changed = changed;
  }

  get entries(): Entry[] {
    return [...this.#entries.values()];
  }

  /** `eager` has lazy pictures fetched too, and every copy followed. */
  watch(eager: boolean): void {
    this.#isWatching = true;
    this.#isEager = eager;
    this.#look();
  }

  stop(): void {
    this.#isWatching = false;
    this.#observer.disconnect();
    this.#entries.clear();
    this.#found = nothingFound();
    this.#changed();
  }

  pick(id: string, source: Source): void {
    const entry = this.#entryFor(source);
    Object.assign(entry, { id, isPicked: true });
    if (source.element) entry.shownBy.set(source.element, "unknown");
    this.#listenOn(document);
    this.#run(entry);
  }

  checkById(id: string, hosts?: string[]): void {
    const entry = this.entries.find((other) => other.id === id);
    if (!entry || entry.stage === "running") return;
    entry.isPicked ||= entry.stage === "offered" || Boolean(hosts);
    this.#run(entry, { ask: hosts });
  }

  askForOriginals(host: string): void {
    for (const entry of this.entries.filter((other) => originalOn(other) === host))
      Object.assign(entry, { hosts: [...entry.hosts, host], isFollowed: true, stage: "waiting" });
    this.#advance();
  }

  checkAgain(): void {
    for (const entry of this.entries) {
      if (entry.stage === "done" && entry.checked?.phase) entry.stage = "waiting";
    }
    this.#advance();
  }

  state(): MediaState {
    return {
      ...stateOf(this.entries, this.#found),
      frameChanges: this.#frameChanges,
      hasOtherProvenance: [...rootsOf(document)].some(isWorthChecking),
    };
  }

  #look(): void {
    const started = performance.now();
    const before = this.#found.frames;
    this.#found = findMedia(this.#standIns);
    const { loading, frames } = this.#found;
    if (before.length !== frames.length || before.some((frame, index) => frame !== frames[index]))
      this.#frameChanges++;
    for (const root of rootsOf(document)) this.#listenOn(root);
    if (this.#isEager) [...loading, ...frames.filter(isUnread)].forEach(hurry);

    const sources = withLabels(
      this.#found.sources.filter(({ element }) => !element || !ownCopies.has(element)),
    );
    // Of several elements that show one address, one with a label speaks for it.
    const present = new Map(
      [...sources, ...sources.filter(({ shownAs }) => shownAs)].map((one) => [one.url, one]),
    );
    for (const [url, entry] of this.#entries) {
      const source = present.get(url);
      const isStale = !source || labelOf(source) !== labelOf(entry.source);
      if (isStale && !entry.isPicked) this.#entries.delete(url);
      for (const element of entry.shownBy.keys()) {
        if (!element.isConnected || !shows(element, url)) entry.shownBy.delete(element);
      }
    }
    for (const source of sources) {
      const entry = this.#entryFor(present.get(source.url) ?? source);
      if (!source.element || entry.shownBy.has(source.element)) continue;
      entry.shownBy.set(source.element, "unknown");
      this.#compare(entry, source.element);
    }
    this.#pause = Math.max(LEAST_PAUSE_MS, 30 * (performance.now() - started));
    this.#advance();
  }

  #lookSoon(): void {
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      if (this.#isWatching) this.#look();
    }, this.#pause);
  }

  #listenOn(root: Node): void {
    if (this.#isWatching) this.#observer.observe(root, OBSERVED);
    for (const type of ["load", "error", "loadstart"])
      root.addEventListener(type, this.#loaded, true);
  }

  /** One address can be loaded again with other bytes, so what was compared no longer counts. */
  readonly #loaded = ({ target }: Event): void => {
    if (target instanceof HTMLIFrameElement) this.#frameChanges++;
    for (const entry of this.#entries.values()) {
      if (entry.shownBy.delete(target as Element) && entry.checked?.phase) this.#changed();
    }
    this.#lookSoon();
  };

  #entryFor(source: Source): Entry {
    const entry = this.#entries.get(source.url) ?? {
      id: crypto.getRandomValues(new Uint32Array(2)).join(),
      source,
      stage: source.kind === "image" ? "waiting" : "offered",
      isPicked: false,
      retries: 0,
      unasked: [],
      isFollowed: false,
      hosts: [],
      shownBy: new Map(),
    };
    this.#entries.set(source.url, entry);
    return entry;
  }

  #advance(): void {
    for (const entry of this.entries) {
      if (
        entry.stage === "done" &&
        !entry.isFollowed &&
        entry.unasked.length &&
        this.#isWorthFollowing(entry)
      )
        Object.assign(entry, { isFollowed: true, stage: "waiting" });
    }
    const waiting = this.entries.slice(0, PAGE_IMAGES).filter(({ stage }) => stage === "waiting");
    for (const entry of waiting.slice(0, Math.max(0, AT_ONCE - this.#running))) this.#run(entry);
    this.#changed();
  }

  /** Unasked, the reader's data is spent only on large pictures in view. */
  #isWorthFollowing({ isPicked, shownBy }: Entry): boolean {
    return (
      this.#isEager ||
      isPicked ||
      [...shownBy.keys()].some((element) => this.#lookout.hasSeen(element))
    );
  }

  async #run(entry: Entry, lookups: Lookups = {}): Promise<void> {
    entry.stage = "running";
    this.#running++;
    this.#changed();
    entry.isFollowed ||= this.#isEager || entry.isPicked;
    const { checked, unasked } = await examine(entry, lookups);
    const pixelMatches = await Promise.all(
      [...entry.shownBy.keys()].map(
        async (element) => [element, await pixelMatchIn(element, checked)] as const,
      ),
    );
    for (const [element, pixelMatch] of pixelMatches) {
      if (entry.shownBy.has(element)) entry.shownBy.set(element, pixelMatch);
    }
    this.#running--;
    // A lookup goes out only when the reader asks, so it is not repeated.
    const rest = checked.mayPass && !lookups.ask ? RETRY_AFTER_MS[entry.retries++] : undefined;
    if (rest) this.#retry(entry, rest);
    else Object.assign(entry, { checked, unasked, stage: "done", retries: 0 });
    this.#advance();
  }

  #retry(entry: Entry, rest: number): void {
    entry.stage = "resting";
    setTimeout(() => {
      if (entry.stage !== "resting") return;
      entry.stage = "waiting";
      this.#advance();
    }, rest);
  }

  async #compare(entry: Entry, element: Element): Promise<void> {
    const { checked } = entry;
    if (!checked?.phase) return;
    const pixelMatch = await pixelMatchIn(element, checked);
    if (entry.checked === checked && entry.shownBy.has(element))
      entry.shownBy.set(element, pixelMatch);
    this.#changed();
  }
}

function labelOf({ shownAs }: Source): string {
  return shownAs ? JSON.stringify([shownAs.disclosure, shownAs.tool, shownAs.jsonLd]) : "";
}

async function pixelMatchIn(
  element: Element,
  { phase, content, thumbnail }: Checked,
): Promise<PixelMatch> {
  if (phase?.kind !== "result" || !(element instanceof HTMLImageElement)) return "unknown";
  return pixelMatchOf(element, content, thumbnail);
}
