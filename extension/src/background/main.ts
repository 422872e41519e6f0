/** Answers messages, each only from the kind of sender that may ask it. */

import { messageOf } from "../../../web/src/errors.ts";
import type { TrustResult } from "../../../web/src/python/commands.ts";
import type { FromContent, FromExtensionPage, Reply, ToContent } from "../messages.ts";
import { changeSettings, loadSettings, siteOf } from "../settings.ts";
import { toolbarStateOf } from "../toolbar-state.ts";
import { addPiece, applyImageOption, checkMedia } from "./media.ts";
import { offerImageChecks } from "./menu.ts";
import { fetchOwn, type Origin, originOf } from "./origin.ts";
import { runFor, warmUp } from "./python.ts";
import { drawToolbar, refreshToolbar } from "./toolbar.ts";

type Handlers<Requests> = {
  [Name in keyof Requests]: Requests[Name] extends (argument: infer Argument) => infer Value
    ? (argument: Argument, from: Origin) => Promise<Value>
    : never;
};

const forContent: Handlers<FromContent> = {
  async found(_, { tabId, frameId, site }) {
    if ((await loadSettings()).sitesOff.includes(site)) return;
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

  async verify({ page, options: { ask, replies, transcript } }, from) {
    const { trust } = await loadSettings();
    return runFor(`tab ${from.tabId}`, {
      command: "verifyPage",
      options: { trust, ask, replies, transcript, session: sessionOf(from) },
      parts: [page],
    });
  },

  changed: (_, { tabId, frameId }) => refreshToolbar(tabId, frameId),
  fetchOwn,
  mediaPiece: async ({ id, piece }) => addPiece(id, piece),
  checkMedia,

  async checksAllImages(_, { site }) {
    const { checksAllImages = false, sitesOff } = await loadSettings();
    return checksAllImages && !sitesOff.includes(site);
  },
};

const forExtensionPages: Handlers<FromExtensionPage> = {
  async changeTrust(edit) {
    const apply = async (trust: string | undefined): Promise<TrustResult> =>
      JSON.parse(
        await runFor("settings", { command: "changeTrust", options: { trust, edit }, parts: [] }),
      );
    if (edit.action === "list") return apply((await loadSettings()).trust);
    const result = await changeSettings(async (settings) => {
      const changed = await apply(settings.trust);
      settings.trust = JSON.stringify(changed.store);
      return changed;
    });
    await tellTabs("trustChanged");
    return result;
  },

  async switchImages(on) {
    await changeSettings((settings) => {
      settings.checksAllImages = on;
    });
    await applyImageOption();
  },

  async switchSite({ site, off }) {
    await changeSettings((settings) => {
      settings.sitesOff = settings.sitesOff.filter((other) => other !== site);
      if (off) settings.sitesOff.push(site);
    });
    await tellTabs(off ? "switchedOff" : "switchedOn", site);
  },
};

function sessionOf({ tabId, frameId, url }: Origin): string {
  return `${tabId} ${frameId} ${url}`;
}

async function tellTabs(message: ToContent, site?: string): Promise<void> {
  for (const { id, url } of await chrome.tabs.query({})) {
    if (id === undefined || (site !== undefined && siteOf(url) !== site)) continue;
    chrome.tabs.sendMessage(id, message).catch(() => {}); // most tabs have no listener
  }
}

async function answer(
  { name, argument }: { name: string; argument: never },
  sender: chrome.runtime.MessageSender,
): Promise<unknown> {
  const isOurs = sender.url?.startsWith(chrome.runtime.getURL(""));
  const handlers = isOurs ? forExtensionPages : forContent;
  const handler = Object.entries(handlers).find(([known]) => known === name)?.[1];
  if (!handler) throw new Error(`${name} is not allowed from here.`);
  return handler(argument, originOf(sender));
}

chrome.runtime.onMessage.addListener((message, sender, respond: (reply: Reply) => void) => {
  answer(message, sender).then(
    (value) => respond({ value }),
    (error) => respond({ error: messageOf(error) }),
  );
  return true;
});

offerImageChecks();
chrome.runtime.onInstalled.addListener(applyImageOption);

// Content scripts never use storage, so close it to them where the browser can.
chrome.storage.local.setAccessLevel?.({ accessLevel: "TRUSTED_CONTEXTS" }).catch(() => {});
