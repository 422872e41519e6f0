/** The context menu on images. The frame that shows the image checks it, so nothing is stored. */

import type { ToMedia } from "../messages.ts";
import { strings } from "../strings.ts";

export function offerImageChecks(): void {
  chrome.runtime.onInstalled.addListener(async () => {
    await chrome.contextMenus.removeAll();
    chrome.contextMenus.create({ id: "image", title: strings.image.menu, contexts: ["image"] });
  });
  chrome.contextMenus.onClicked.addListener(async ({ srcUrl = "", frameId = 0 }, tab) => {
    if (tab?.id === undefined) return;
    const { id: tabId, index, incognito } = tab;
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
  });
}
