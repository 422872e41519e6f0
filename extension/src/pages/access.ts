/** Says so when the browser withholds sites or files. Firefox lets its user do that at any time. */

import { button, type Child, h } from "../../../web/src/ui/elements.ts";
import * as words from "../../../web/src/words/access.ts";
import { mayLookUp, requestLookups } from "../consent.ts";

const ALL_SITES = ["http://*/*", "https://*/*"];

/** `url` is a tab's, which a browser leaves out where the extension has no access. */
export async function accessNotice(url?: string): Promise<Child> {
  if (url?.startsWith("file:")) return fileNotice();
  if (url && !/^https?:/.test(url)) return undefined;
  const origins = url ? [`${new URL(url).protocol}//${new URL(url).hostname}/*`] : ALL_SITES;
  if (await chrome.permissions.contains({ origins })) return undefined;
  return notice(url ? words.site() : words.sites(), words.grant(), () =>
    chrome.permissions.request({ origins }),
  );
}

export async function lookupNotice(): Promise<Child> {
  return !(await mayLookUp()) && notice(words.lookups(), words.allowLookups(), requestLookups);
}

function notice(text: string, verb: string, request: () => Promise<boolean>): HTMLElement {
  const grant = async () => (await request()) && location.reload();
  return h("div", { class: "notice access" }, h("p", {}, text), button({}, grant, verb));
}

export async function fileNotice(): Promise<Child> {
  return (
    !(await chrome.extension.isAllowedFileSchemeAccess()) &&
    h("p", { class: "notice" }, words.files())
  );
}
