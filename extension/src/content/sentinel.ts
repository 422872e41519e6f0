/** Runs in every frame. It asks for the rest of the extension only if it sees provenance. */

import { whenPageHas } from "../../../web/src/dom/detect.ts";
import { insist, type ToContent } from "../messages.ts";
import { isWorthChecking } from "./signals.ts";
import { world } from "./world.ts";

function watch(): void {
  whenPageHas(isWorthChecking, () => {
    insist("found");
    chrome.runtime.onMessage.addListener((message: ToContent) => {
      if (message === "switchedOn") insist("found");
    });
  });
}

function noteMenuTarget(event: Event): void {
  const [target] = event.composedPath();
  if (target && event.isTrusted) world.aicpmMenuTarget = new WeakRef(target);
}

if (world.aicpmSentinelOf !== document) {
  world.aicpmSentinelOf = document;
  addEventListener("contextmenu", noteMenuTarget, true);
  // A prerendered page is not yet the tab's page.
  if ("prerendering" in document && document.prerendering) {
    document.addEventListener("prerenderingchange", watch, { once: true });
  } else {
    watch();
  }
}
