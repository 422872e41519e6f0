/** The embed, once a page turns out to need it. */

import { beside } from "../addresses.ts";
import type { ChunkRecord } from "../api.ts";
import { answerCopyEvent, writeWhenReady } from "../copy/clipboard.ts";
import type { Form } from "../copy/copy.ts";
import { selectedRanges } from "../copy/selection.ts";
import { loadLanguage, tagFor } from "../language-choice.ts";
import { Overlay } from "../page/overlay.ts";
import { fromOwnOrigin } from "../page/own-origin.ts";
import { Session } from "../page/session.ts";
import { PythonWorker } from "../python/worker-client.ts";
import type { Report } from "../report.ts";
import { UI_ATTRIBUTE } from "../ui/badge.ts";
import type { Phase } from "../ui/phase.ts";
import * as words from "../words/failure.ts";
import { Arrivals } from "./arrivals.ts";

type Attribute = "trust" | "position" | "container" | "highlights" | "ui" | "start" | "copy";
/** The script tag's data attributes. */
type Settings = Partial<Record<Attribute, string>>;

const IDLE_WAIT_MS = 5_000;

/** Nothing of Python is downloaded before one of these calls needs it. */
export async function prepare(settings: Settings) {
  const tag = tagFor(settings.ui === "none" ? [] : [document.documentElement.lang]);
  await loadLanguage(tag, (file) => beside(file, import.meta.url));
  const overlay = settings.ui === "none" ? undefined : overlayFor(settings, () => session);
  let session: Session | undefined;
  let draw = () => {};
  // The embed gives way to the extension, and never the reverse: a page could imitate the embed.
  const drawUnlessOutranked = (drawing: () => void) => {
    draw = () =>
      document.querySelector(`:root > [${UI_ATTRIBUTE}="extension"]`)
        ? overlay?.remove()
        : drawing();
    draw();
  };
  new MutationObserver(() => draw()).observe(document.documentElement, { childList: true });

  function started(): Session {
    session ??= sessionFor(settings, overlay, arrivals, drawUnlessOutranked);
    return session;
  }

  async function verify(): Promise<Report> {
    return structuredClone((await started().verify()).report);
  }

  async function copy(
    element: Element,
    options?: { links?: boolean },
  ): Promise<{ records: number }> {
    if (!(element instanceof Element)) throw new TypeError("aicpm.copy takes an element.");
    return {
      records: await copyFrom(started(), [element], options?.links ? "links" : "attributes"),
    };
  }

  if (carriesRecords(settings)) addEventListener("copy", (event) => addRecordsTo(event, session));
  const arrivals = new Arrivals();
  const addRecords = (records: readonly ChunkRecord[], answer?: Element) =>
    arrivals.add(records, answer);

  function begin(): void {
    const run = () => session ?? verify().catch(() => {}); // a failure is shown and announced
    const { connection } = navigator as { connection?: { saveData?: boolean } };
    if (session) return;
    if (settings.start === "click" || connection?.saveData)
      drawUnlessOutranked(() => overlay?.offer(run));
    else if (settings.start === "idle") whenIdle(run);
    else run();
  }
  return { begin, verify, copy, addRecords };
}

async function copyFrom(
  session: Session,
  chosen: (Element | Range)[],
  form: Form,
): Promise<number> {
  const pending = session.copy(chosen, form);
  await writeWhenReady(pending);
  return (await pending).records;
}

function carriesRecords({ copy }: Settings): boolean {
  return copy !== undefined && copy !== "off" && copy !== "false";
}

/** A copy that the page has made its own, or that holds no whole passage, is left alone. */
function addRecordsTo(event: ClipboardEvent, session: Session | undefined): void {
  const ranges = selectedRanges();
  if (event.defaultPrevented || !ranges.length) return;
  const copy = session?.copyAtOnce(ranges);
  if (copy?.records) answerCopyEvent(event, copy);
}

function whenIdle(run: () => void): void {
  if (document.readyState !== "complete") addEventListener("load", () => whenIdle(run));
  else if (typeof requestIdleCallback === "function")
    requestIdleCallback(run, { timeout: IDLE_WAIT_MS });
  else setTimeout(run, IDLE_WAIT_MS / 5);
}

function sessionFor(
  settings: Settings,
  overlay: Overlay | undefined,
  arrivals: Arrivals,
  draw: (drawing: () => void) => void,
): Session {
  const worker = beside("aicpm-worker.js", import.meta.url);
  const python = new PythonWorker(worker, (share) => overlay?.showProgress(share));
  python.start(); // it loads while the page is being read
  let trust: string | undefined;
  let announced: Phase | undefined;

  return new Session({
    readOptions: { ownUi: overlay?.element },
    fetchOwn: fromOwnOrigin,
    belongsAt: (id, node) => arrivals.belongsAt(id, node),
    prepare: (manifests) =>
      python.run({ command: "preparePage", options: { session: "page" }, parts: [manifests] }),
    async verify(page, options) {
      trust ??= await loadTrust(settings.trust);
      return python.run({
        command: "verifyPage",
        options: { trust, session: "page", copyable: carriesRecords(settings), ...options },
        parts: [page],
      });
    },
    show(phase, passages, withdrawn) {
      draw(() => overlay?.show(phase, passages, withdrawn));
      if (phase.kind === "checking" || phase === announced) return;
      announced = phase;
      announce(phase);
    },
  });
}

function overlayFor(
  { position, container: selector, highlights }: Settings,
  session: () => Session | undefined,
): Overlay {
  let container: Element | undefined;
  try {
    container = (selector && document.querySelector(selector)) || undefined;
  } catch {
    // An invalid selector matches nothing.
  }
  if (selector && !container) console.warn(`aicpm: ${words.noContainer({ selector })}`);
  const isOn = highlights !== "off" && highlights !== "false";
  return new Overlay({
    checker: "site",
    position,
    container,
    highlights: isOn,
    lookUp: (hosts) => session()?.lookUp(hosts),
    retry: () => session()?.retry(),
    async copy(form) {
      const current = session();
      return current ? copyFrom(current, selectedRanges(), form) : 0;
    },
  });
}

/** `data-trust` is a URL, or the store's own JSON. */
async function loadTrust(source: string | undefined): Promise<string | undefined> {
  if (!source || source.trimStart().startsWith("{")) return source || undefined;
  const response = await fetch(source).catch(() => undefined);
  if (!response?.ok) throw new Error(words.trustUnreadable({ url: source }));
  return response.text();
}

function announce(phase: Exclude<Phase, { kind: "checking" }>): void {
  if (phase.kind === "result") {
    // A copy, so that a listener cannot change what the card shows.
    const detail = structuredClone(phase.report);
    document.dispatchEvent(new CustomEvent("aicpm:report", { detail }));
  } else {
    const { message } = phase;
    console.error(`aicpm: ${message}`);
    document.dispatchEvent(new CustomEvent("aicpm:error", { detail: { message } }));
  }
}
