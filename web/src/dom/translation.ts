/** Notices that the browser has translated the page. A page can imitate this, so it only warns. */

import { selectAll } from "./nodes.ts";

/** What Chrome and Edge leave in a page that they translate. Firefox only changes `lang`. */
const TRACES = "html.translated-ltr, html.translated-rtl, [_msttexthash]";

const firstLanguages = new WeakMap<Document, string | undefined>();

export function isTranslated(page: Document): boolean {
  const language = selectAll(page, ":root")[0]?.getAttribute("lang")?.split("-")[0];
  if (!firstLanguages.has(page)) firstLanguages.set(page, language);
  const first = firstLanguages.get(page);
  return selectAll(page, TRACES).length > 0 || (first !== undefined && first !== language);
}
