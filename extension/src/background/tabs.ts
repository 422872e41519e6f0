import type { ToContent } from "../messages.ts";
import { siteOf } from "../settings.ts";

export async function tellTabs(message: ToContent, site?: string): Promise<void> {
  for (const { id, url } of await chrome.tabs.query({})) {
    if (id === undefined || (site !== undefined && siteOf(url) !== site)) continue;
    chrome.tabs.sendMessage(id, message).catch(() => {}); // most tabs have no listener
  }
}
