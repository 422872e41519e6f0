/** What is known of one frame's media. It follows the page as pictures load and change. */

import { rootsOf } from "../../../web/src/dom/signals.ts";
import { PAGE_IMAGES, UNSIGNED_IMAGES } from "../../../web/src/limits.json";
import type { Lookups } from "../../../web/src/python/wire.ts";
import * as words from "../../../web/src/words/media.ts";
import { isWorthChecking } from "../content/signals.ts";
import type { MediaItem, MediaState, PixelMatch } from "../messages.ts";
import { type Checked, check } from "./check.ts";
import {
  addressOf,
  findMedia,
  hurry,
  isUnread,
  nameOf,
  nothingFound,
  type Source,
} from "./elements.ts";
import { pixelMatchOf } from "./pixel-match.ts";
import { hasFailed } from "./tally.ts";

const AT_ONCE = 4;
const LEAST_PAUSE_MS = 200;
const RETRY_AFTER_MS = [1_000, 4_000];

/** One address. Several elements may show it. */
export interface Entry {
  id: string;
  source: Source;
  stage: "offered" | "waiting" | "running" | "resting" | "done";
  retries: number;
  /** The reader asked about this one, so it is listed whatever is found. */
  isPicked: boolean;
  checked?: Checked;
  shownBy: Map<Element, PixelMatch>;
}

/** The picture in a card is no picture of the page. */
export const ownCopies = new WeakSet<Element>();

export class Gallery {
  readonly #entries = new Map<string, Entry>();
  readonly #changed: () => void;
  readonly #observer = new MutationObserver(() => this.#lookSoon());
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

  /** `eager` has lazy pictures fetched too. */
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

  checkAgain(): void {
    for (const entry of this.entries) {
      if (entry.stage === "done" && entry.checked?.phase) entry.stage = "waiting";
    }
    this.#advance();
  }

  state(): MediaState {
    const count = (wanted: (entry: Entry) => boolean) => this.entries.filter(wanted).length;
    const isOpen = ({ stage, checked }: Entry) => stage !== "offered" && !checked;
    const beyond = this.entries
      .slice(PAGE_IMAGES)
      .filter(({ stage, checked }) => stage === "waiting" && !checked).length;
    return {
      items: [
        ...this.entries.flatMap((entry) => itemOf(entry) ?? []),
        ...[...this.#found.broken].slice(0, PAGE_IMAGES).map(brokenItem),
      ],
      unsigned: this.entries
        .filter(({ checked, isPicked }) => checked?.phase === null && !isPicked)
        .slice(0, UNSIGNED_IMAGES)
        .map((entry) => ({
          ...aboutOf(entry),
          phase: null,
          thumbnail: undefined,
          pixelMatch: "unknown",
        })),
      plain: count(({ checked }) => checked?.phase === null),
      pending: count(isOpen) - beyond,
      unseen: this.#found.loading.length + this.#found.deferred + beyond,
      unreadFrames: this.#found.frames.filter(isUnread).length,
      frameChanges: this.#frameChanges,
      hasOtherProvenance: [...rootsOf(document)].some(isWorthChecking),
    };
  }

  #look(): void {
    const started = performance.now();
    const before = this.#found.frames;
    this.#found = findMedia();
    const { loading, frames } = this.#found;
    if (before.length !== frames.length || before.some((frame, index) => frame !== frames[index]))
      this.#frameChanges++;
    for (const root of rootsOf(document)) this.#listenOn(root);
    if (this.#isEager) [...loading, ...frames.filter(isUnread)].forEach(hurry);

    const present = new Set(this.#found.sources.map(({ url }) => url));
    for (const [url, entry] of this.#entries) {
      if (!present.has(url) && !entry.isPicked) this.#entries.delete(url);
      for (const element of entry.shownBy.keys()) {
        if (!element.isConnected || addressOf(element) !== url) entry.shownBy.delete(element);
      }
    }
    for (const source of this.#found.sources) {
      const entry = this.#entryFor(source);
      if (!source.element || entry.shownBy.has(source.element) || ownCopies.has(source.element))
        continue;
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
    if (this.#isWatching) this.#observer.observe(root, { subtree: true, childList: true });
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
      shownBy: new Map(),
    };
    this.#entries.set(source.url, entry);
    return entry;
  }

  #advance(): void {
    const waiting = this.entries.slice(0, PAGE_IMAGES).filter(({ stage }) => stage === "waiting");
    for (const entry of waiting.slice(0, Math.max(0, AT_ONCE - this.#running))) this.#run(entry);
    this.#changed();
  }

  async #run(entry: Entry, lookups: Lookups = {}): Promise<void> {
    entry.stage = "running";
    this.#running++;
    this.#changed();
    const replies = entry.checked?.replies;
    const isRetry = entry.retries > 0 || hasFailed(entry.checked?.phase ?? null);
    const checked = await check(entry.source, entry.isPicked, { ...lookups, replies }, isRetry);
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
    else Object.assign(entry, { checked, stage: "done", retries: 0 });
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

async function pixelMatchIn(
  element: Element,
  { phase, content, thumbnail }: Checked,
): Promise<PixelMatch> {
  if (phase?.kind !== "result" || !(element instanceof HTMLImageElement)) return "unknown";
  return pixelMatchOf(element, content, thumbnail);
}

/** Ordinary pictures are only counted. One element that shows something else speaks for all. */
export function itemOf(entry: Entry): MediaItem | undefined {
  const { stage, isPicked, checked, shownBy } = entry;
  const isListed = stage === "offered" || isPicked || Boolean(checked?.phase);
  if (!isListed) return undefined;
  const seen = [...shownBy.values()];
  const isSame = seen.length > 0 && seen.every((pixelMatch) => pixelMatch === "same");
  return {
    ...aboutOf(entry),
    phase: checked?.phase ?? (stage === "offered" ? null : { kind: "checking" }),
    thumbnail: checked?.thumbnail?.url,
    pixelMatch: seen.includes("differs") ? "differs" : isSame ? "same" : "unknown",
  };
}

function brokenItem(url: string, index: number): MediaItem {
  return {
    ...aboutOf({ id: `broken ${index}`, source: { url, kind: "image" } }),
    phase: { kind: "error", message: words.broken() },
    thumbnail: undefined,
    pixelMatch: "unknown",
    isBroken: true,
  };
}

function aboutOf({
  id,
  source,
}: Pick<Entry, "id" | "source">): Pick<MediaItem, "id" | "kind" | "name" | "host"> {
  const host =
    /^http/.test(source.url) && URL.canParse(source.url) ? new URL(source.url).hostname : "";
  return { id, kind: source.kind, name: nameOf(source), host };
}
