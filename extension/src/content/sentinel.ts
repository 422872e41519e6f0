/** Runs in every frame. It asks for the rest of the extension only if it sees provenance. */

import { whenProvenanceAppears } from "../../../web/src/dom/detect.ts";
import { ask, type ToContent } from "../messages.ts";

function watch(): void {
  whenProvenanceAppears(() => {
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
