/** The extension speaks the browser's language. */

import { setTranslation } from "../../web/src/language.ts";
import { loadLanguage, tagFor } from "../../web/src/language-choice.ts";
import { insist } from "./messages.ts";

/** Many browsers have only English menus, so the languages that the reader asks sites for count too. */
function browsersTag(): string {
  const ofMenus = tagFor([chrome.i18n.getUILanguage()]);
  return ofMenus === "en" ? tagFor(navigator.languages) : ofMenus;
}

/** For the background and the extension's own pages. */
export function followBrowser(): Promise<void> {
  return loadLanguage(browsersTag(), chrome.runtime.getURL);
}

/** For content scripts. A file that they could fetch would tell any site of the extension. */
export async function followBackground(): Promise<void> {
  const translation = browsersTag() !== "en" && (await insist("translation").catch(() => null));
  if (translation) setTranslation(translation);
}
