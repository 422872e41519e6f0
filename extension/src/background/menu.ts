/** The context menus. The frame that was clicked does the work, so nothing is stored. */

import * as words from "../../../web/src/words/copy.ts";
import * as imageWords from "../../../web/src/words/image.ts";
import type { ToContent, ToMedia } from "../messages.ts";

export function offerMenus(hasLanguage: Promise<void>): void {
  // The browser keeps a menu's words, and may start in another language next time.
  for (const event of [chrome.runtime.onInstalled, chrome.runtime.onStartup])
    event.addListener(() => navigator.locks.request("menus", () => hasLanguage.then(createMenus)));
  chrome.contextMenus.onClicked.addListener(({ menuItemId, srcUrl = "", frameId = 0 }, tab) => {
    if (tab?.id === undefined) return;
    return menuItemId === "copy" || menuItemId === "copyLinks"
      ? copy(tab.id, frameId, menuItemId)
      : checkImage(tab.id, frameId, srcUrl, tab);
  });
}

async function createMenus(): Promise<void> {
  await chrome.contextMenus.removeAll();
  chrome.contextMenus.create({ id: "image", title: imageWords.menu(), contexts: ["image"] });
  const documentUrlPatterns = chrome.runtime.getManifest().host_permissions;
  for (const [id, title] of Object.entries({ copy: words.verb(), copyLinks: words.verbLinks() }))
    chrome.contextMenus.create({ id, title, contexts: ["selection"], documentUrlPatterns });
}

/** A frame without provenance has no checker to ask, and gets an ordinary copy. */
async function copy(tabId: number, frameId: number, message: ToContent): Promise<void> {
  const isDone = await chrome.tabs
    .sendMessage<ToContent>(tabId, message, { frameId })
    .catch(() => false);
  if (isDone) return;
  const target = { tabId, frameIds: [frameId] };
  await chrome.scripting.executeScript({ target, func: () => document.execCommand("copy") });
}

async function checkImage(
  tabId: number,
  frameId: number,
  srcUrl: string,
  { index, incognito }: chrome.tabs.Tab,
): Promise<void> {
  // A private window cannot show our pages, so there the card opens over the page.
  const pick = { id: crypto.randomUUID(), url: srcUrl, isInPage: Boolean(incognito) };
  await chrome.scripting
    .executeScript({
      target: { tabId, frameIds: [frameId] },
      files: ["media.js"],
      injectImmediately: true,
    })
    .then(() => chrome.tabs.sendMessage<ToMedia>(tabId, { pick }, { frameId }))
    .catch(() => {}); // the page that opens says that it could not reach the frame
  if (incognito) return;
  const url = `image.html?tab=${tabId}&frame=${frameId}#${pick.id}`;
  await chrome.tabs.create({ url, openerTabId: tabId, index: index + 1 });
}
