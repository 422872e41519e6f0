/** The popup: the tab's result, where the page cannot reach it. */

import { writeAtOnce } from "../../../web/src/copy/clipboard.ts";
import type { Copy } from "../../../web/src/copy/copy.ts";
import { messageOf } from "../../../web/src/errors.ts";
import { answerOf } from "../../../web/src/ui/card.ts";
import { CardView } from "../../../web/src/ui/card-view.ts";
import { button, checkbox, fill, foreign, h, sentence } from "../../../web/src/ui/elements.ts";
import type { IconName } from "../../../web/src/ui/icons.ts";
import { startPage } from "../../../web/src/ui/own-page.ts";
import type { ProviderKey } from "../../../web/src/ui/providers.ts";
import * as answerWords from "../../../web/src/words/answer.ts";
import * as badgeWords from "../../../web/src/words/badge.ts";
import * as words from "../../../web/src/words/popup.ts";
import { followBrowser } from "../language.ts";
import { ask, type Copied, type FromPopup, type Gone, type ToPopup } from "../messages.ts";
import { loadSettings } from "../settings.ts";
import { openSidePanel } from "../side-panel.ts";
import { isAmong, siteOf } from "../sites.ts";
import { accessNotice, fileNotice } from "./access.ts";
import { MediaList } from "./media-list.ts";
import { hearMedia } from "./media-ports.ts";

await followBrowser();

const problem = h("p", { class: "notice", role: "alert", hidden: true });
const frames = new Map<string, { view: HTMLElement; card: CardView }>();
const getLists = () => ask("changeTrust", { action: "download" });
const settings = await loadSettings();
const media = new MediaList(getLists, siteOf(settings.resolver));
/** In the top frame's place, until that answers. */
const placeholder = h("div", { class: "label" });
const results = h("div", {}, placeholder);
let awaitedCopy: PromiseWithResolvers<Copy> | undefined;

/** `?tab=` lets the popup be opened in a tab of its own, by a test or an assistive tool. */
async function shownTab(): Promise<chrome.tabs.Tab | undefined> {
  const named = new URLSearchParams(location.search).get("tab");
  if (named) return chrome.tabs.get(Number(named));
  return (await chrome.tabs.query({ active: true, currentWindow: true }))[0];
}

function say(headline: string, detail?: string, shape: IconName = "none"): void {
  fill(placeholder, ...answerOf({ text: headline, detail, icon: shape }));
}

/** Without access a tab has no address, and may then be a file as well as a site. */
async function sayNoAccess(): Promise<void> {
  say(words.noAccess());
  const notices = [await accessNotice(tab?.url), !tab?.url && (await fileNotice())];
  for (const notice of notices) if (notice) placeholder.append(notice);
}

/** "No provenance found" waits until all that the page shows has been looked at. */
function sayWhatIsKnown(): void {
  const { outlook, awaitsText, summary, failed } = media;
  const ofText = words.noTextHint();
  if (awaitsText || (outlook === "checking" && summary.hidden))
    say(badgeWords.checking(), undefined, "checking");
  else if (!summary.hidden) fill(placeholder, h("p", { class: "hint" }, ofText));
  else if (outlook === "failed") say(words.failed({ count: failed }), ofText, "unverifiable");
  else if (outlook === "unfinished") say(words.unfinished(), ofText, "unverifiable");
  else say(outlook === "more" ? words.noText() : answerWords.nothing(), words.nothingDetail());
}

function showFrame(message: ToPopup, send: (message: FromPopup) => void): void {
  const { frame, isTop, phase, isHighlighting } = message;
  const { card } = frames.get(frame) ?? addFrame(message);
  card.show(phase, {
    retry: () => send({ frame, retry: true }),
    pin,
    fetchKeys: (name) => ask("changeTrust", { action: "fetch", name }),
    getLists,
    // A popup that has a tab of its own stands beside no page.
    readSigned: () =>
      location.search || !tab
        ? chrome.tabs.create({ url: `signed.html?tab=${tab?.id}${isTop ? "" : `&frame=${frame}`}` })
        : openSidePanel({ windowId: tab.windowId }).then(close, complain),
    async copy(form) {
      awaitedCopy = Promise.withResolvers();
      send({ frame, copy: form });
      const copy = await awaitedCopy.promise;
      writeAtOnce(copy);
      return copy.records;
    },
    lookUp: (hosts) => send({ frame, lookUp: hosts }),
    reveal: (index) => send({ frame, reveal: index }),
    highlights: { isOn: () => isHighlighting, set: (on) => send({ frame, highlights: on }) },
  });
}

function addFrame({ frame, isTop, host }: ToPopup) {
  const holder = h("div");
  const heading = !isTop && h("h2", {}, ...sentence(words.frame, { name: foreign(host) }));
  const view = h("div", { class: isTop ? "top-frame" : "sub-frame" }, heading, holder);
  const added = { view, card: new CardView(holder) };
  frames.set(frame, added);
  if (isTop) placeholder.replaceWith(view);
  else results.append(view);
  return added;
}

function removeFrame(frame: string): void {
  const view = frames.get(frame)?.view;
  view?.replaceWith(...(view.matches(".top-frame") ? [placeholder] : []));
  frames.delete(frame);
}

function pin({ name, key, keyId }: ProviderKey): void {
  ask("changeTrust", { action: "pin", kind: "provider", name, key, key_id: keyId }).catch(complain);
}

function complain(error: unknown): void {
  problem.textContent = messageOf(error);
  problem.hidden = false;
}

/** The sentinel too, since a tab that was open before the extension was installed has none. */
async function start(tabId: number): Promise<void> {
  sayWhatIsKnown();
  listen(tabId);
  const frameChanges = new Map<number, number>();
  const call = hearMedia({ tabId }, (frameId, state, send) => {
    media.update(frameId, state, send);
    const hasNewFrames = state && state.frameChanges !== (frameChanges.get(frameId) ?? 0);
    frameChanges.set(frameId, state?.frameChanges ?? 0);
    if (hasNewFrames)
      reachFrames().catch(() => {}); // the tab is leaving the page
    else sayWhatIsKnown();
  });
  async function reachFrames(): Promise<void> {
    const injected = await chrome.scripting.executeScript({
      target: { tabId, allFrames: true },
      files: ["sentinel.js", "media.js"],
      injectImmediately: true,
    });
    media.expect(injected.filter((frame) => !("error" in frame)).map(({ frameId }) => frameId));
    sayWhatIsKnown();
    await call();
  }
  await reachFrames();
}

function listen(tabId: number): void {
  const port = chrome.tabs.connect(tabId);
  port.onMessage.addListener((message: ToPopup | Copied | Gone) => {
    if ("copy" in message) awaitedCopy?.resolve(message.copy);
    else if ("isGone" in message) removeFrame(message.frame);
    else showFrame(message, (reply) => port.postMessage(reply));
  });
  port.onDisconnect.addListener(() => {
    void chrome.runtime.lastError; // expected where no frame has provenance, or not yet
    frames.clear();
    fill(results, placeholder);
    setTimeout(() => listen(tabId), 500);
  });
}

const tab = await shownTab();
const site = siteOf(tab?.url);
const isOff = isAmong(settings.sitesOff, site);
const switchSite = (on: boolean) =>
  ask("switchSite", { site, off: !on }).then(() => location.reload(), complain);

if (tab?.id === undefined || !/^(https?|file):/.test(tab.url ?? "")) sayNoAccess();
else if (isOff) say(words.switchedOff());
else {
  start(tab.id).catch(sayNoAccess);
  // What was heard is about the page before.
  chrome.tabs.onUpdated.addListener((id, { status }) => {
    if (id === tab.id && status === "complete" && media.isGone) location.reload();
  });
}

startPage(
  badgeWords.title(),
  problem,
  media.summary,
  results,
  media.element,
  h(
    "div",
    { class: "tools footer" },
    /^https?:/.test(tab?.url ?? "") && checkbox(words.runHere(), !isOff, switchSite),
    button({}, () => chrome.runtime.openOptionsPage(), words.options()),
  ),
);
