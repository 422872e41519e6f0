/** The context menu on images. It opens a page of ours that shows the image beside its result. */

import { strings } from "../../../web/src/ui/strings.ts";
import type { ImageRequest } from "../messages.ts";

export function offerImageChecks(): void {
  chrome.runtime.onInstalled.addListener(async () => {
    await chrome.contextMenus.removeAll();
    chrome.contextMenus.create({ id: "image", title: strings.image.menu, contexts: ["image"] });
  });
  chrome.contextMenus.onClicked.addListener(async ({ srcUrl, frameId = 0 }, tab) => {
    if (!srcUrl || tab?.id === undefined) return;
    // By reference, since a data: URL can be longer than a page's address may be.
    const id = crypto.randomUUID();
    const request: ImageRequest = { url: srcUrl, tabId: tab.id, frameId };
    await chrome.storage.session.set({ [id]: request });
    await chrome.tabs.create({
      url: `image.html#${id}`,
      openerTabId: tab.id,
      index: tab.index + 1,
    });
  });
}
