/** Injected into a frame that has provenance. */

import { fromBase64 } from "../../../web/src/base64.ts";
import { writeAtOnce } from "../../../web/src/copy/clipboard.ts";
import type { Form } from "../../../web/src/copy/copy.ts";
import { selectedRanges } from "../../../web/src/copy/selection.ts";
import { routeOf } from "../../../web/src/dom/route.ts";
import { hasProvenance } from "../../../web/src/dom/signals.ts";
import { messageOf } from "../../../web/src/errors.ts";
import { Overlay } from "../../../web/src/page/overlay.ts";
import { type FetchOwn, fromOwnOrigin } from "../../../web/src/page/own-origin.ts";
import { Session } from "../../../web/src/page/session.ts";
import { copiedText } from "../../../web/src/ui/asking.ts";
import type { Phase } from "../../../web/src/ui/phase.ts";
import { followBackground } from "../language.ts";
import {
  ask,
  type Copied,
  type FromPopup,
  type Gone,
  type InView,
  insist,
  type ToContent,
  type ToPopup,
  type ToSignedView,
} from "../messages.ts";
import { opensFromAPage } from "../side-panel.ts";
import { toolbarStateOf } from "../toolbar-state.ts";
import { keepingPython } from "./keeping.ts";
import { shadowOf } from "./shadows.ts";
import { world } from "./world.ts";

class Frame {
  readonly #id = crypto.getRandomValues(new Uint32Array(2)).join();
  readonly #popups = new Set<chrome.runtime.Port>();
  readonly #following = new WeakMap<chrome.runtime.Port, AbortController>();
  readonly #keepPython = keepingPython(() => this.#phase !== undefined);
  readonly #hasLanguage = followBackground();
  #overlay: Overlay | undefined;
  #session: Session | undefined;
  #phase: Phase | undefined;

  constructor() {
    chrome.runtime.onMessage.addListener((message: ToContent, _, respond) => {
      if (message === "trustChanged") this.#verify();
      else if (message === "switchedOff") this.#stop();
      else if (message === "toolbar") {
        const state = this.#phase && toolbarStateOf(this.#phase);
        if (state) respond(state); // so that a frame with nothing to say leaves it to another
      } else if ((message === "copy" || message === "copyLinks") && this.#session) {
        respond(true);
        const form = message === "copy" ? "attributes" : "links";
        this.#copy(form)
          .then((count) => copiedText(count, form), messageOf)
          .then((words) => this.#overlay?.say(words));
      }
    });
    chrome.runtime.onConnect.addListener((port) => this.#connect(port));
    if (window !== top) addEventListener("pagehide", () => this.#stop());
    // Back from the cache, the toolbar has been reset and the settings may have changed.
    addEventListener("pageshow", (event) => {
      if (!event.persisted) return;
      this.#stop();
      insist("found");
    });
  }

  async start(): Promise<void> {
    await this.#hasLanguage;
    this.#session ??= new Session({
      // The badge is not exempt: it lies outside `body`, and if a page moves it in, it is read.
      readOptions: { shadowOf },
      fetchOwn,
      prepare: (manifests) => ask("prepare", manifests),
      verify: (page, options) => insist("verify", { page, options }),
      show: (phase, passages, withdrawn) => {
        // The toolbar comes first. A page can make drawing fail, and that must not silence it.
        this.#publish(phase);
        // A link about the site alone may come to nothing, so no badge flashes up for it.
        if (!this.#overlay && phase.kind === "checking" && !hasProvenance(document)) return;
        const lookUp = (hosts: string[]) => this.#session?.lookUp(hosts);
        this.#overlay ??= new Overlay({
          checker: "extension",
          highlights: true,
          lookUp,
          retry: () => this.#session?.retry(),
          getLists: () => ask("getLists"),
          copy: (form) => this.#copy(form),
          ...(opensFromAPage() && { readSigned: () => ask("openSidePanel").catch(() => {}) }),
        });
        this.#overlay.show(phase, passages, withdrawn);
      },
    });
    this.#verify();
  }

  #verify(): void {
    this.#session?.verify().catch(() => {}); // the session shows its own failures
  }

  async #copy(form: Form): Promise<number> {
    const copy = await this.#session?.copy(selectedRanges(), form);
    if (copy) writeAtOnce(copy);
    return copy?.records ?? 0;
  }

  #stop(): void {
    this.#session?.stop();
    this.#session = undefined;
    this.#overlay?.remove();
    this.#publish(undefined);
  }

  #publish(phase: Phase | undefined): void {
    if (phase === this.#phase) return;
    this.#phase = phase;
    ask("changed").catch(() => {});
    this.#keepPython();
    for (const port of this.#popups) this.#tell(port);
  }

  #connect(port: chrome.runtime.Port): void {
    this.#popups.add(port);
    port.onDisconnect.addListener(() => {
      this.#popups.delete(port);
      this.#following.get(port)?.abort();
    });
    port.onMessage.addListener((message: FromPopup) => {
      if (message.frame !== this.#id) return;
      if ("reveal" in message) this.#overlay?.reveal(message.reveal);
      else if ("lookUp" in message) this.#session?.lookUp(message.lookUp);
      else if ("retry" in message) this.#session?.retry();
      else if ("transcript" in message) this.#transcribe(port);
      else if ("follow" in message) this.#follow(port);
      else if ("copy" in message)
        this.#session
          ?.copy(selectedRanges(), message.copy)
          .then((copy) => port.postMessage({ copy } satisfies Copied));
      else this.#overlay?.setHighlighting(message.highlights);
    });
    this.#tell(port);
  }

  #follow(port: chrome.runtime.Port): void {
    this.#following.get(port)?.abort();
    const following = new AbortController();
    this.#following.set(port, following);
    this.#overlay?.followView(following.signal, (inView) =>
      port.postMessage({ frame: this.#id, inView } satisfies InView),
    );
  }

  #transcribe(port: chrome.runtime.Port): void {
    this.#session
      ?.transcript()
      .then((transcript) =>
        port.postMessage({
          frame: this.#id,
          host: location.host,
          ...transcript,
        } satisfies ToSignedView),
      )
      .catch(() => {}); // a failure reaches the view as a phase
  }

  #tell(port: chrome.runtime.Port): void {
    if (!this.#phase) {
      port.postMessage({ frame: this.#id, isGone: true } satisfies Gone);
      return;
    }
    port.postMessage({
      route: routeOf(location.href),
      frame: this.#id,
      isTop: window === top,
      host: location.host,
      phase: this.#phase,
      isHighlighting: this.#overlay?.isHighlighting ?? true,
    } satisfies ToPopup);
  }
}

const fetchOwn: FetchOwn = (url, cache) =>
  fromOwnOrigin(url, cache).catch(async (error) => {
    if (error.name !== "TypeError") throw error; // in Firefox it is of the page's own class
    return fromBase64(await ask("fetchOwn", url));
  });

// This script runs again when a site is switched back on.
world.aicpmFrame ??= new Frame();
world.aicpmFrame.start();
