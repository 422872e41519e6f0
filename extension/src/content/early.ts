/**
 * Starts Python while a signed page is still loading. Watching every new element would cost all
 * pages, so it watches the top of the tree, and looks deeper on a timer.
 */

import { selectAll } from "../../../web/src/dom/nodes.ts";
import { isManifest, MARKED, SIGNATURE_LINKS } from "../../../web/src/dom/signals.ts";
import { ask } from "../messages.ts";

/** These come long before a manifest at the end of the body. */
const MARKS = `${MARKED}, ${SIGNATURE_LINKS}`;
/** Some pages never finish loading. */
const SLOWING = 1.2;

const observer = new MutationObserver(look);
let pause = 20;

function look(): void {
  observer.disconnect();
  const started = performance.now();
  const isSigned =
    selectAll(document, MARKS).length > 0 ||
    [...selectAll(document, "script[type]")].some(isManifest);
  if (isSigned) ask("expected").catch(() => {});
  if (isSigned || document.readyState !== "loading") return; // the sentinel takes over
  if (document.body) {
    pause = Math.max(SLOWING * pause, 100 * (performance.now() - started));
    setTimeout(look, pause);
    return;
  }
  for (const parent of [document, document.documentElement, document.head]) {
    if (parent instanceof Node) observer.observe(parent, { childList: true });
  }
}

if (!("prerendering" in document && document.prerendering)) look();
