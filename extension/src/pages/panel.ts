/** The side panel: the signed text beside the page. It follows the tab, its changes and its scrolling. */

import { button, fill, h } from "../../../web/src/ui/elements.ts";
import { startPage } from "../../../web/src/ui/own-page.ts";
import * as badgeWords from "../../../web/src/words/badge.ts";
import * as words from "../../../web/src/words/signed.ts";
import { followBrowser } from "../language.ts";
import type { FromPopup, Gone, InView, ToPopup, ToSignedView } from "../messages.ts";
import { signedText } from "./signed-text.ts";

await followBrowser();

const RETRY_MS = 500;
const content = h("div");
const nothing = h("p", { class: "empty" }, words.nothingHere());

/** One tab, for as long as it is the active one. */
class Follower {
  readonly #frames = new Map<string, HTMLElement>();
  readonly #routes = new Map<string, string>();
  #port: chrome.runtime.Port | undefined;
  #retry: ReturnType<typeof setTimeout> | undefined;

  constructor(readonly tabId: number) {
    this.#connect();
  }

  stop(): void {
    clearTimeout(this.#retry);
    this.#port?.disconnect();
  }

  #connect(): void {
    this.#frames.clear();
    fill(content, nothing);
    this.#port = chrome.tabs.connect(this.tabId);
    this.#port.onMessage.addListener((message) => this.#hear(message));
    this.#port.onDisconnect.addListener(() => {
      void chrome.runtime.lastError; // expected where no frame has provenance, or not yet
      this.#frames.clear();
      if (!nothing.isConnected) fill(content, nothing);
      this.#retry = setTimeout(() => this.#connect(), RETRY_MS);
    });
  }

  #send(message: FromPopup): void {
    this.#port?.postMessage(message);
  }

  #hear(message: ToPopup | ToSignedView | InView | Gone): void {
    const { frame } = message;
    const hasMoved = "route" in message && message.route !== this.#routes.get(frame);
    if (hasMoved || "isGone" in message) this.#forget(frame);
    if ("isGone" in message) return;
    if (hasMoved) this.#routes.set(frame, message.route);
    const view =
      this.#frames.get(frame) ?? this.#viewFor(frame, "isTop" in message && message.isTop);
    if ("inView" in message) {
      markCurrent(view, message.inView);
    } else if ("entries" in message) {
      fill(view, ...signedText(message));
      view.ariaBusy = "false";
      for (const passage of view.querySelectorAll<HTMLElement>("[data-passage]"))
        passage.tabIndex = 0;
      this.#send({ frame, follow: true });
    } else if (message.phase.kind === "error") {
      fill(view, h("p", { class: "notice" }, message.phase.message));
    } else {
      view.ariaBusy = "true";
      if (message.phase.kind === "result") this.#send({ frame, transcript: true });
    }
  }

  #forget(frame: string): void {
    this.#frames.get(frame)?.remove();
    this.#frames.delete(frame);
    if (!this.#frames.size) fill(content, nothing);
  }

  #viewFor(frame: string, isTop: boolean): HTMLElement {
    const view = h("div", {}, h("p", { class: "empty" }, badgeWords.checking()));
    const reveal = ({ target }: Event) => {
      const passage = (target as Element).closest<HTMLElement>("[data-passage]")?.dataset.passage;
      if (passage && getSelection()?.isCollapsed) this.#send({ frame, reveal: Number(passage) });
    };
    view.addEventListener("click", reveal);
    view.addEventListener("keydown", (event) => event.key === "Enter" && reveal(event));
    this.#frames.set(frame, view);
    nothing.remove();
    if (isTop) content.prepend(view);
    else content.append(view);
    return view;
  }
}

function markCurrent(view: HTMLElement, index: number): void {
  for (const old of view.querySelectorAll("[aria-current]")) old.ariaCurrent = null;
  const own = view.querySelectorAll(`[data-passage="${Number(index)}"]`);
  for (const element of own) element.ariaCurrent = "true";
  // Not while the reader is busy here.
  if (!document.documentElement.matches(":hover")) own[0]?.scrollIntoView({ block: "center" });
}

let follower: Follower | undefined;

function follow(tabId: number | undefined): void {
  follower?.stop();
  follower = tabId === undefined ? undefined : new Follower(tabId);
}

const inATab = () => chrome.tabs.create({ url: `signed.html?tab=${follower?.tabId}` });
startPage(words.title(), content, h("div", { class: "tools" }, button({}, inATab, words.inATab())));

// `?tab=` holds it to one tab, as for the popup.
const named = new URLSearchParams(location.search).get("tab");
const [active] = await chrome.tabs.query({ active: true, currentWindow: true });
follow(named ? Number(named) : active?.id);
chrome.tabs.onActivated.addListener(({ tabId, windowId }) => {
  if (!named && windowId === active?.windowId) follow(tabId);
});
