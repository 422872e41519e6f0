/** `aicpm.js`: all that a page without provenance downloads. */

import { beside } from "../addresses.ts";
import { whenPageHas } from "../dom/detect.ts";
import { selectAll } from "../dom/nodes.ts";
import { hasProvenance } from "../dom/signals.ts";
import * as words from "../words/failure.ts";

// A module has no `document.currentScript`.
const tag = [...selectAll(document, "script[src]")].find(
  (script) => (script as HTMLScriptElement).src === import.meta.url,
);
const settings = { ...(tag as HTMLElement | undefined)?.dataset };
// A script may change the page's address before the store is needed.
if (settings.trust && !settings.trust.trimStart().startsWith("{"))
  settings.trust = URL.canParse(settings.trust, document.baseURI)
    ? new URL(settings.trust, document.baseURI).href
    : settings.trust;
let loading: ReturnType<typeof load> | undefined;

async function load() {
  const url = beside("aicpm-page.js", import.meta.url).href;
  const page: typeof import("./main.ts") = await import(url).catch(() => {
    const message = words.loaderBlocked();
    console.error(message);
    document.dispatchEvent(new CustomEvent("aicpm:error", { detail: { message } }));
    if (settings.ui !== "none") {
      const note = Object.assign(document.createElement("p"), { role: "alert" });
      document.documentElement.appendChild(note).append(message);
    }
    throw new Error(message);
  });
  return page.prepare(settings);
}

function loaded(): ReturnType<typeof load> {
  loading ??= load();
  return loading;
}

window.aicpm = {
  verify: async () => (await loaded()).verify(),
  copy: async (element, options) => (await loaded()).copy(element, options),
  addRecords: async (records, answer) => (await loaded()).addRecords(records, answer),
};

// A failure has been shown and announced by the time that it arrives here.
whenPageHas(hasProvenance, () => {
  loaded().then(
    ({ begin }) => begin(),
    () => {},
  );
});

const { pages } = settings;
if (pages) {
  import(beside("aicpm-routes.js", import.meta.url).href).then(
    (routes: typeof import("./routes.ts")) => routes.followRoutes(new URL(pages, import.meta.url)),
    () => console.error(words.loaderBlocked()),
  );
}
