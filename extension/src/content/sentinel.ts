/** Runs in every frame. It asks for the rest of the extension only if it sees provenance. */

import { whenPageHas } from "../../../web/src/dom/detect.ts";
import { hasProvenanceOrSiteSignals } from "../../../web/src/dom/signals.ts";
import { ask, type ToContent } from "../messages.ts";

function watch(): void {
  whenPageHas(hasProvenanceOrSiteSignals, () => {
    ask("found");
    chrome.runtime.onMessage.addListener((message: ToContent) => {
      if (message === "switchedOn") ask("found");
    });
  });
}

// A prerendered page is not yet the tab's page.
if ("prerendering" in document && document.prerendering) {
  document.addEventListener("prerenderingchange", watch, { once: true });
} else {
  watch();
}
