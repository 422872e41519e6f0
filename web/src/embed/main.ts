/** The embed, once a page turns out to need it. */

import { Overlay } from "../page/overlay.ts";
import { fromOwnOrigin } from "../page/own-origin.ts";
import { Session } from "../page/session.ts";
import { PythonWorker } from "../python/worker-client.ts";
import type { Report } from "../report.ts";
import { UI_ATTRIBUTE } from "../ui/badge.ts";
import type { LookUp } from "../ui/cards.ts";
import type { Outcome } from "../ui/outcome.ts";
import { strings } from "../ui/strings.ts";

/** The script tag's data attributes. */
type Settings = Partial<Record<"trust" | "position" | "container" | "highlights" | "ui", string>>;

export function start(settings: Settings): () => Promise<Report> {
  const python = new PythonWorker(new URL("aicpm-worker.js", import.meta.url));
  const overlay =
    settings.ui === "none" ? undefined : overlayFor(settings, (hosts) => session.lookUp(hosts));
  let trust: string | undefined;
  let announced: Outcome | undefined;
  let draw = () => {};

  const session: Session = new Session({
    readOptions: { ownUi: overlay?.element },
    fetchOwn: fromOwnOrigin,
    prepare: (manifests) =>
      python.run({ command: "preparePage", options: { session: "page" }, parts: [manifests] }),
    async verify(page, options) {
      python.start();
      trust ??= await loadTrust(settings.trust);
      return python.run({
        command: "verifyPage",
        options: { trust, session: "page", ...options },
        parts: [page],
      });
    },
    show(outcome, passages, withdrawn) {
      // The embed gives way to the extension, and never the reverse: a page could imitate the embed.
      draw = () =>
        document.querySelector(`:root > [${UI_ATTRIBUTE}="extension"]`)
          ? overlay?.remove()
          : overlay?.show(outcome, passages, withdrawn);
      draw();
      if (outcome.kind === "checking" || outcome === announced) return;
      announced = outcome;
      announce(outcome);
    },
  });
  new MutationObserver(() => draw()).observe(document.documentElement, { childList: true });
  return async () => structuredClone((await session.verify()).report);
}

function overlayFor(
  { position, container: selector, highlights }: Settings,
  lookUp: LookUp,
): Overlay {
  let container: Element | undefined;
  try {
    container = (selector && document.querySelector(selector)) || undefined;
  } catch {
    // An invalid selector matches nothing.
  }
  if (selector && !container) console.warn(`aicpm: ${strings.noContainer(selector)}`);
  const isOn = highlights !== "off" && highlights !== "false";
  return new Overlay({ checker: "site", position, container, highlights: isOn, lookUp });
}

/** `data-trust` is a URL, or the store's own JSON. */
async function loadTrust(source: string | undefined): Promise<string | undefined> {
  if (!source || source.trimStart().startsWith("{")) return source || undefined;
  const response = await fetch(source).catch(() => undefined);
  if (!response?.ok) throw new Error(strings.trustUnreadable(source));
  return response.text();
}

function announce(outcome: Exclude<Outcome, { kind: "checking" }>): void {
  if (outcome.kind === "result") {
    // A copy, so that a listener cannot change what the label shows.
    const detail = structuredClone(outcome.report);
    document.dispatchEvent(new CustomEvent("aicpm:report", { detail }));
  } else {
    const { message } = outcome;
    console.error(`aicpm: ${message}`);
    document.dispatchEvent(new CustomEvent("aicpm:error", { detail: { message } }));
  }
}
