/** The signed text of one page, in a tab of its own. It stays when that page is left. */

import { fill, h } from "../../../web/src/ui/elements.ts";
import { startPage } from "../../../web/src/ui/own-page.ts";
import * as badgeWords from "../../../web/src/words/badge.ts";
import * as words from "../../../web/src/words/signed.ts";
import type { FromPopup, ToPopup, ToSignedView } from "../messages.ts";
import { signedText } from "./signed-text.ts";

const content = h(
  "div",
  { "aria-live": "polite" },
  h("p", { class: "empty" }, badgeWords.checking()),
);
const query = new URLSearchParams(location.search);
const port = chrome.tabs.connect(Number(query.get("tab")));
let isShown = false;
port.onMessage.addListener((message: ToPopup | ToSignedView) => {
  if ("entries" in message) {
    fill(content, ...signedText(message));
    isShown = true;
    port.disconnect();
  } else if (query.has("frame") ? message.frame === query.get("frame") : message.isTop) {
    if (message.phase.kind === "result")
      port.postMessage({ frame: message.frame, transcript: true } satisfies FromPopup);
    else if (message.phase.kind === "error")
      fill(content, h("p", { class: "notice" }, message.phase.message));
  }
});
port.onDisconnect.addListener(() => {
  void chrome.runtime.lastError; // expected once the tab has closed or moved on
  if (!isShown) fill(content, h("p", { class: "empty" }, words.gone()));
});
startPage(words.title(), content);
