/** Starts Python while a page with a manifest is still loading. Watching only the head costs little. */

import { selectAll } from "../../../web/src/dom/nodes.ts";
import { isManifest } from "../../../web/src/dom/signals.ts";
import { ask } from "../messages.ts";

const observer = new MutationObserver(look);

function look(): void {
  for (const parent of [document, document.documentElement, document.head]) {
    if (parent instanceof Node) observer.observe(parent, { childList: true });
  }
  const isSigned = [...selectAll(document, "head > script[type]")].some(isManifest);
  if (isSigned) ask("expected");
  if (isSigned || document.body) observer.disconnect();
}

if (!("prerendering" in document && document.prerendering)) look();
