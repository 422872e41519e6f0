/** What the browser does not do by itself on installing or updating. */

import { applyImageOption } from "./media.ts";

export async function onInstalled({ reason }: chrome.runtime.InstalledDetails): Promise<void> {
  if (reason !== "install" && reason !== "update") return;
  // Content scripts are given only to pages that load from now on.
  for (const { id, url } of await chrome.tabs.query({})) {
    if (id !== undefined && /^(https?|file):/.test(url ?? "")) watchTab(id);
  }
  if (reason === "install") await chrome.tabs.create({ url: "welcome.html" });
  await applyImageOption();
}

function watchTab(tabId: number): void {
  chrome.scripting
    .executeScript({ target: { tabId, allFrames: true }, files: ["sentinel.js"] })
    .catch(() => {}); // a discarded tab, or a page that is closed to extensions
}
