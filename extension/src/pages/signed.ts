/** The signed text of one page, in a tab of its own. It stays when that page is left. */

import { fill, h } from "../../../web/src/ui/elements.ts";
import { startPage } from "../../../web/src/ui/own-page.ts";
import * as badgeWords from "../../../web/src/words/badge.ts";
import * as words from "../../../web/src/words/signed.ts";
import { followBrowser } from "../language.ts";
import type { FromPopup, Gone, ToPopup, ToSignedView } from "../messages.ts";
import { signedText } from "./signed-text.ts";

await followBrowser();

const waiting = h("p", { class: "empty" }, badgeWords.checking());
const content = h("div", { "aria-live": "polite" }, waiting);
const query = new URLSearchParams(location.search);
const port = chrome.tabs.connect(Number(query.get("tab")));
/** By frame. Each is filled once. */
const views = new Map<string, HTMLElement>();

function hear(message: ToPopup | ToSignedView | Gone): void {
  const { frame } = message;
  if ((query.get("frame") ?? frame) !== frame || views.get(frame)?.firstChild) return;
  if ("isGone" in message) {
    sayGone();
  } else if ("entries" in message) {
    show(frame, ...signedText(message));
  } else {
    const view = views.get(frame) ?? h("div");
    views.set(frame, view);
    content[message.isTop ? "prepend" : "append"](view);
    if (message.phase.kind === "result")
      port.postMessage({ frame, transcript: true } satisfies FromPopup);
    else if (message.phase.kind === "error")
      show(frame, h("p", { class: "notice" }, message.phase.message));
  }
}

function show(frame: string, ...parts: ReturnType<typeof signedText>): void {
  fill(views.get(frame) ?? content, ...parts);
  waiting.remove();
}

function sayGone(): void {
  waiting.textContent = words.gone();
}

port.onMessage.addListener(hear);
port.onDisconnect.addListener(() => {
  void chrome.runtime.lastError; // expected once the tab has closed or moved on
  sayGone();
});
startPage(words.title(), content);
