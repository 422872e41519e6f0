/** Answers messages, each only from the kind of sender that may ask it. */

import { fromBase64 } from "../../../web/src/base64.ts";
import { messageOf } from "../../../web/src/errors.ts";
import { translation } from "../../../web/src/language.ts";
import { consented } from "../consent.ts";
import { followBrowser } from "../language.ts";
import type { FromContent, FromExtensionPage, Reply } from "../messages.ts";
import { changeSettings, loadSettings } from "../settings.ts";
import { openSidePanel } from "../side-panel.ts";
import { covers, isAmong } from "../sites.ts";
import { toolbarStateOf } from "../toolbar-state.ts";
import { stayingAwake } from "./awake.ts";
import { onInstalled } from "./install.ts";
import { applyImageOption, checkMedia, readOriginal } from "./media.ts";
import { offerMenus } from "./menu.ts";
import { fetchOwn, type Origin, originOf } from "./origin.ts";
import { keepPython, runFor, warmUp } from "./python.ts";
import { tellTabs } from "./tabs.ts";
import { drawToolbar, refreshToolbar } from "./toolbar.ts";
import {
  applyRefreshOption,
  changeTrust,
  downloadMissingLists,
  onAlarm,
  undoTrust,
} from "./trust.ts";
import { addPiece } from "./uploads.ts";

type Handlers<Requests> = {
  [Name in keyof Requests]: Requests[Name] extends (argument: infer Argument) => infer Value
    ? (argument: Argument, from: Origin) => Promise<Value>
    : never;
};

const hasLanguage = followBrowser();
/** These need no words. After any wait, the browser no longer counts a click as the reader's. */
const AT_ONCE: (keyof FromContent)[] = ["openSidePanel", "expected", "keepPython"];

const forContent: Handlers<FromContent> = {
  async expected(_, { site }) {
    if (!isAmong((await loadSettings()).sitesOff, site)) warmUp();
  },

  async found(_, { tabId, frameId, site }) {
    if (isAmong((await loadSettings()).sitesOff, site)) return;
    const target = { tabId, frameIds: [frameId] };
    const injection = chrome.scripting.executeScript({
      target,
      files: ["page.js"],
      injectImmediately: true,
    });
    warmUp();
    await injection.catch((error) => {
      const state = toolbarStateOf({ kind: "error", message: messageOf(error) });
      return frameId === 0 && state ? drawToolbar(tabId, state) : undefined;
    });
  },

  prepare: (manifests, from) =>
    runFor(`tab ${from.tabId}`, {
      command: "preparePage",
      options: { session: sessionOf(from) },
      parts: [manifests],
    }),

  async verify({ page, options: { ask, replies, transcript, copyable } }, from) {
    const { trust } = await loadSettings();
    return runFor(`tab ${from.tabId}`, {
      command: "verifyPage",
      options: {
        trust,
        ask: await consented(ask),
        replies,
        transcript,
        copyable,
        session: sessionOf(from),
      },
      parts: [page],
    });
  },

  changed: (_, { tabId }) => refreshToolbar(tabId),
  translation: async () => translation ?? null,
  keepPython: async () => keepPython(),
  fetchOwn,
  mediaPiece: ({ id, piece }, { isPrivate }) => addPiece(id, fromBase64(piece), isPrivate),
  checkMedia,
  readOriginal,
  getLists: downloadMissingLists,
  openSidePanel: (_, { tabId }) => openSidePanel({ tabId }),

  async checksAllImages(_, { site }) {
    const { checksAllImages = false, sitesOff } = await loadSettings();
    return checksAllImages && !isAmong(sitesOff, site);
  },
};

const forExtensionPages: Handlers<FromExtensionPage> = {
  changeTrust,
  undoTrust,

  verifySample: ({ page, trust }, from) =>
    runFor(`tab ${from.tabId}`, {
      command: "verifyPage",
      options: { trust, session: sessionOf(from) },
      parts: [page],
    }),

  async switchOption({ name, on }) {
    await changeSettings((settings) => {
      settings[name] = on;
    });
    await (name === "checksAllImages" ? applyImageOption() : applyRefreshOption());
  },

  setResolver: (address) =>
    changeSettings((settings) => {
      if (address) settings.resolver = address;
      else delete settings.resolver;
    }),

  async switchSite({ site, off }) {
    const changed = await changeSettings((settings) => {
      const above = settings.sitesOff.filter((name) => (off ? name === site : covers(name, site)));
      settings.sitesOff = settings.sitesOff.filter((name) => !above.includes(name));
      if (off) settings.sitesOff.push(site);
      return [site, ...above];
    });
    await tellTabs(off ? "switchedOff" : "switchedOn", changed);
  },
};

function sessionOf({ tabId, frameId, url }: Origin): string {
  return `${tabId} ${frameId} ${url}`;
}

async function answer(
  { name, argument }: { name: string; argument: never },
  sender: chrome.runtime.MessageSender,
): Promise<unknown> {
  const isOurs = sender.url?.startsWith(chrome.runtime.getURL(""));
  const handlers = isOurs ? forExtensionPages : forContent;
  const handler = Object.entries(handlers).find(([known]) => known === name)?.[1];
  if (!handler) throw new Error(`${name} is not allowed from here.`);
  if (!AT_ONCE.includes(name as keyof FromContent)) await hasLanguage;
  return handler(argument, originOf(sender));
}

chrome.runtime.onMessage.addListener((message, sender, respond: (reply: Reply) => void) => {
  stayingAwake(answer(message, sender)).then(
    (value) => respond({ value }),
    (error) => respond({ error: messageOf(error) }),
  );
  return true;
});

offerMenus(hasLanguage);
applyRefreshOption(); // no event tells that the extension was enabled again
chrome.runtime.onInstalled.addListener(onInstalled);
chrome.runtime.onStartup.addListener(applyRefreshOption);
chrome.alarms.onAlarm.addListener(() => stayingAwake(onAlarm()));

// Content scripts never use storage, so close it to them where the browser can.
chrome.storage.local.setAccessLevel?.({ accessLevel: "TRUSTED_CONTEXTS" }).catch(() => {});
