/** What pasted text is, as far as its looks tell. */

import { RECORD } from "../dom/signals.ts";

const SIGNATURE_LINK = /#aicpm1\.|\/\.well-known\/aicpm\/#/;
const TAG = /<\/?[a-z][a-z0-9]*[\s>]/i;

export function carriesRecords(html: string): boolean {
  return html.includes(RECORD) || SIGNATURE_LINK.test(html);
}

/** A plain-text copy keeps a link's label, and drops its address. */
export function hasLostItsLinks(text: string): boolean {
  return /\s\[AI\]$/m.test(text) && !TAG.test(text) && !SIGNATURE_LINK.test(text);
}

export function typeOfPasted(text: string): string {
  if (/\]\(\S+#aicpm/.test(text)) return "text/markdown";
  return SIGNATURE_LINK.test(text) && !TAG.test(text) ? "text/plain" : "text/html";
}
