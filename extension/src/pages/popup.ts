/** The popup: the tab's result, where the page cannot reach it. */

import { messageOf } from "../../../web/src/errors.ts";
import { button, checkbox, fill, foreign, h } from "../../../web/src/ui/elements.ts";
import { icon } from "../../../web/src/ui/icons.ts";
import { labelOf } from "../../../web/src/ui/label.ts";
import { startPage } from "../../../web/src/ui/own-page.ts";
import type { ProviderKey } from "../../../web/src/ui/providers.ts";
import { strings } from "../../../web/src/ui/strings.ts";
import { ask, type FromPopup, type ToPopup } from "../messages.ts";
import { loadSettings, siteOf } from "../settings.ts";

const words = strings.popup;
const results = h("div");
const problem = h("p", { class: "notice", role: "alert", hidden: true });
const frames = new Map<string, HTMLElement>();

/** `?tab=` lets the popup be opened in a tab of its own, by a test or an assistive tool. */
async function shownTab(): Promise<chrome.tabs.Tab | undefined> {
  const named = new URLSearchParams(location.search).get("tab");
  if (named) return chrome.tabs.get(Number(named));
  return (await chrome.tabs.query({ active: true, currentWindow: true }))[0];
}

function showNothing(headline: string, detail?: string): void {
  frames.clear();
  const heading = h("p", { class: "headline" }, icon("none"), headline);
  fill(results, h("div", { class: "label" }, heading, detail && h("p", {}, detail)));
}

function showFrame(message: ToPopup, send: (message: FromPopup) => void): void {
  const { frame, isTop, host, outcome, isHighlighting } = message;
  const label = labelOf(outcome, {
    pin,
    readSigned: () =>
      chrome.tabs.create({ url: `signed.html?tab=${tab?.id}${isTop ? "" : `&frame=${frame}`}` }),
    lookUp: (hosts) => send({ frame, lookUp: hosts }),
    reveal: (index) => send({ frame, reveal: index }),
    highlights: { isOn: () => isHighlighting, set: (on) => send({ frame, highlights: on }) },
  });
  const view = frames.get(frame) ?? h("div", { class: isTop ? "top-frame" : "sub-frame" });
  fill(view, !isTop && h("h2", {}, words.frame, foreign(host)), label.element);
  if (frames.has(frame)) return;
  frames.set(frame, view);
  // Until the top frame answers, its place says that the page itself has no provenance.
  if (isTop) results.firstElementChild?.replaceWith(view);
  else results.append(view);
}

function pin({ name, key, keyId }: ProviderKey): void {
  ask("changeTrust", { action: "pin", kind: "provider", name, key, key_id: keyId }).catch(complain);
}

function complain(error: unknown): void {
  problem.textContent = messageOf(error);
  problem.hidden = false;
}

function listen(tabId: number): void {
  showNothing(words.nothing, words.nothingDetail);
  const connect = () => {
    const port = chrome.tabs.connect(tabId);
    port.onMessage.addListener((message: ToPopup) =>
      showFrame(message, (m) => port.postMessage(m)),
    );
    port.onDisconnect.addListener(() => {
      void chrome.runtime.lastError; // expected where no frame has provenance, or not yet
      if (frames.size) showNothing(words.nothing, words.nothingDetail);
      setTimeout(connect, 500);
    });
  };
  connect();
}

const tab = await shownTab();
const site = siteOf(tab?.url);
const isOff = (await loadSettings()).sitesOff.includes(site);
const switchSite = (on: boolean) =>
  ask("switchSite", { site, off: !on }).then(() => location.reload(), complain);

if (tab?.id === undefined || !/^(https?|file):/.test(tab.url ?? "")) showNothing(words.noAccess);
else if (isOff) showNothing(words.switchedOff);
else listen(tab.id);

startPage(
  strings.title,
  problem,
  results,
  h(
    "div",
    { class: "tools footer" },
    /^https?:/.test(tab?.url ?? "") && checkbox(words.runHere, !isOff, switchSite),
    button({}, () => chrome.runtime.openOptionsPage(), words.options),
  ),
);
