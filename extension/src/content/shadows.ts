import { nameOf, openShadowOf } from "../../../web/src/dom/nodes.ts";

/** Besides custom elements, only these can be given a shadow root by a page. */
const HOSTS =
  /^(article|aside|blockquote|body|div|footer|h[1-6]|header|main|nav|p|section|span)$|-/;

/** A closed root can replace signed text on screen, and an extension is allowed to look inside. */
export function shadowOf(element: Element): ShadowRoot | null {
  if (!(element instanceof HTMLElement) || !HOSTS.test(nameOf(element))) return null;
  const { dom } = chrome; // only Chromium has it
  if (dom) return dom.openOrClosedShadowRoot(element);
  const inFirefox = element as { openOrClosedShadowRoot?: ShadowRoot | null };
  return inFirefox.openOrClosedShadowRoot ?? openShadowOf(element);
}
