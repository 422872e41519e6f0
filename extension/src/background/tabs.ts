import type { ToContent } from "../messages.ts";
import { isAmong, siteOf } from "../sites.ts";

export async function tellTabs(message: ToContent, sites?: string[]): Promise<void> {
  for (const { id, url } of await chrome.tabs.query({})) {
    if (id === undefined || (sites && !isAmong(sites, siteOf(url)))) continue;
    chrome.tabs.sendMessage(id, message).catch(() => {}); // most tabs have no listener
  }
}
