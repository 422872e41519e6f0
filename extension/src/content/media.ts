/** Injected by the popup or the context menu, or into every frame if the reader chose that. */

import { followBackground } from "../language.ts";
import { addressOf, findMedia, type Source } from "../media/elements.ts";
import { Gallery } from "../media/gallery.ts";
import { Marks } from "../media/marks.ts";
import { withLabels } from "../media/shown-as.ts";
import { type Tally, tallyOf } from "../media/tally.ts";
import {
  ask,
  type FromMediaView,
  type MediaState,
  type Picked,
  type ToContent,
  type ToMedia,
} from "../messages.ts";
import { keepingPython } from "./keeping.ts";
import { world } from "./world.ts";

const LEAST_GAP_MS = 100;
const LULL_MS = 1_500;

class Frame {
  readonly #document = document;
  readonly #hasLanguage = followBackground();
  readonly #gallery = new Gallery(() => this.#changed());
  readonly #views = new Map<string, chrome.runtime.Port>();
  readonly #keepPython = keepingPython(() => this.tally.marked > 0);
  #drawnMarks: Marks | undefined;
  #telling: ReturnType<typeof setTimeout> | undefined;
  /** What the toolbar was last told of. */
  #announced = { news: "", total: 0 };
  #lull: ReturnType<typeof setTimeout> | undefined;

  constructor() {
    // Back from the cache, the toolbar has been reset.
    addEventListener(
      "pageshow",
      ({ persisted }) => persisted && this.#announced.news && ask("changed"),
    );
    chrome.runtime.onMessage.addListener((message: ToContent | ToMedia) => {
      if (this.#document === document) this.#hasLanguage.then(() => this.#hear(message));
    });
  }

  #hear(message: ToContent | ToMedia): void {
    if (message === "trustChanged") this.#gallery.checkAgain();
    else if (message === "switchedOff") this.#gallery.stop();
    else if (message === "switchedOn") this.watchIfWanted();
    else if (typeof message === "string") return;
    else if ("pick" in message) this.#pick(message.pick);
    else this.#connect(message.view, message.checksAll);
  }

  get tally(): Tally {
    return tallyOf(this.#gallery.state());
  }

  /** Made late, since their card needs the reader's language. */
  get #marks(): Marks {
    this.#drawnMarks ??= new Marks({
      lookUp: (id, hosts) => this.#gallery.checkById(id, hosts),
      getLists: () => ask("getLists"),
    });
    return this.#drawnMarks;
  }

  async watchIfWanted(): Promise<void> {
    await this.#hasLanguage;
    if (await ask("checksAllImages")) this.#gallery.watch(false);
  }

  #pick({ id, url, isInPage }: Picked): void {
    // A browser leaves a very long address out of its menu's event.
    const target = world.aicpmMenuTarget?.deref();
    const clicked = target instanceof HTMLImageElement ? addressOf(target) : "";
    const address = clicked.startsWith(url) || url === "data:," ? clicked : url;
    const shown = withLabels(findMedia().sources).find((source) => source.url === address);
    const source: Source = shown ?? { url: address, kind: "image" };
    this.#gallery.pick(id, source);
    const entry = this.#gallery.entries.find((other) => other.id === id);
    if (isInPage && entry) this.#marks.open(entry);
  }

  /** The frame calls the view, so that this port never reaches the listener in `page.ts`. */
  #connect(name: string, checksAll: boolean): void {
    if (this.#views.has(name)) return;
    const port = chrome.runtime.connect({ name });
    this.#views.set(name, port);
    port.onDisconnect.addListener(() => {
      void chrome.runtime.lastError; // the view may have been closed already
      this.#views.delete(name);
    });
    port.onMessage.addListener((message: FromMediaView) =>
      "id" in message
        ? this.#gallery.checkById(message.id, message.hosts)
        : this.#gallery.askForOriginals(message.originalsOn),
    );
    if (checksAll) this.#gallery.watch(true);
    this.#changed();
  }

  #changed(): void {
    this.#marks.show(this.#gallery.entries);
    this.#telling ??= setTimeout(() => {
      this.#telling = undefined;
      const state = this.#gallery.state();
      for (const port of this.#views.values()) port.postMessage(state);
      this.#announce(tallyOf(state), state);
    }, LEAST_GAP_MS);
  }

  /** Ordinary pictures change only the page's total, and that can wait for a lull. */
  #announce(tally: Tally, { frameChanges }: MediaState): void {
    const isPlain = !tally.marked && !tally.failed;
    const news = isPlain && !frameChanges ? "" : JSON.stringify([isPlain || tally, frameChanges]);
    const total = tally.checked + tally.open;
    if (news === this.#announced.news && total === this.#announced.total) return;
    const tell = () => ask("changed").catch(() => {});
    clearTimeout(this.#lull);
    if (news === this.#announced.news) this.#lull = setTimeout(tell, LULL_MS);
    else tell();
    this.#announced = { news, total };
    this.#keepPython();
  }
}

if (world.aicpmMediaOf !== document) {
  world.aicpmMediaOf = document;
  const frame = new Frame();
  world.aicpmTally = () => frame.tally;
  frame.watchIfWanted();
}
