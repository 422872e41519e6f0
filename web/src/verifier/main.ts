/** The verifier page: drop files or paste HTML. */

import { packedLists } from "../python/packed-lists.ts";
import type { TrustResult } from "../python/wire.ts";
import { PythonWorker } from "../python/worker-client.ts";
import { answerOf, cardOf } from "../ui/card.ts";
import { button, filePicker, fill, foreign, h } from "../ui/elements.ts";
import { startPage } from "../ui/own-page.ts";
import type { Phase, ShownResult } from "../ui/phase.ts";
import { SAMPLE_TRUST, sampleArticle, sampleManifest } from "../ui/sample.ts";
import * as words from "../words/verifier.ts";
import { checkFile, type FileCheck, verify } from "./files.ts";
import { type Fits, type Pairing, paired } from "./pairing.ts";
import { carriesRecords, hasLostItsLinks, typeOfPasted } from "./pasted.ts";
import { RecoveryOptions } from "./recovery.ts";
import { TrustChoice } from "./trust-choice.ts";

type Subject = Omit<FileCheck, "getLists"> & { title: string };

const AS_HTML = { mediaType: "text/html", encoding: "utf-8" };
const ADDRESS = /^(https?:\/\/.|[\w-]+(\.[\w-]+)+(:\d+)?([/?#]|$))/i;

const python = new PythonWorker(new URL("aicpm-worker.js", import.meta.url));
const results = h("div", { class: "results", tabindex: "-1" });
const pasted = h("textarea", { rows: "5", spellcheck: "false", dir: "auto" });
const checkAgain = () => latest.length && check([...latest]);
const recovery = new RecoveryOptions(checkAgain);
const trust = new TrustChoice((call) => python.run(call), checkAgain);
let downloadedLists: string | undefined;
let latest: Subject[] = [];

async function check(subjects: Subject[]): Promise<void> {
  latest = subjects;
  const phases = subjects.map((): Phase => ({ kind: "checking" }));
  const total = h("p", { class: "total", role: "status" }, totalOf(phases));
  const views = subjects.map(({ title }) =>
    h("div", { class: "result" }, h("h2", {}, foreign(title))),
  );
  present(subjects.length > 1 && total, ...views);
  const lists = downloadedLists ?? (await packedLists());
  for (const [index, subject] of subjects.entries()) {
    if (subjects !== latest) return; // a slow result must not stand under a later file's name
    const options = { trust: trust.text, lists, ...recovery.options, ...subject.options };
    const file = { ...subject, catalogue: recovery.catalogue, getLists, options };
    await checkFile(
      (call) => python.run(call),
      file,
      (phase, card) => {
        phases[index] = phase;
        total.textContent = totalOf(phases);
        fill(views[index] as Element, h("h2", {}, foreign(subject.title)), card);
      },
    );
    // Until there was a result, the page was too short to scroll that far.
    if (!index && subjects === latest) results.scrollIntoView();
  }
}

function present(...views: Parameters<typeof fill>[1][]): void {
  fill(results, ...views);
  results.focus();
}

function totalOf(phases: Phase[]): string {
  const count = (test: (phase: Phase) => unknown) => phases.filter(test).length;
  const ai = count((phase) => phase.kind === "result" && phase.report.origin.ai);
  const waiting = count(({ kind }) => kind === "checking");
  const unread = count((phase) =>
    phase.kind === "result" ? isUndecided(phase) : phase.kind === "error",
  );
  if (waiting) return words.checking({ done: phases.length - waiting, count: phases.length });
  const said = words.total({ count: ai, total: phases.length });
  return unread ? `${said} ${words.unread({ count: unread })}` : said;
}

/** A page that marks passages, but lacks their manifest, is neither a yes nor a no. */
function isUndecided({ answer, report }: ShownResult): boolean {
  const isMarked = report.aicpm.manifest !== "absent" || report.aicpm.chunks.length > 0;
  return answer.finding === "not_checked" || (isMarked && !report.origin.ai);
}

/** They are kept for as long as the page is open. */
async function getLists(): Promise<void> {
  const options = { edit: { action: "download" } } as const;
  const { store }: TrustResult = JSON.parse(
    await python.run({ command: "changeTrust", options, parts: [] }),
  );
  downloadedLists = JSON.stringify(store);
  checkAgain();
}

async function checkChosen(files: File[]): Promise<void> {
  if (!files.length) return;
  const round: Subject[] = [];
  latest = round;
  present(h("div", { class: "result" }, cardOf({ kind: "checking" }, {}).element));
  const pairings = await paired(files, fits);
  if (latest === round) check(pairings.map(subjectOf));
}

function subjectOf(pairing: Pairing): Subject {
  const { name } = pairing.content;
  return { ...pairing, title: name, options: { name } };
}

const fits: Fits = async (pairing, role) => {
  const verifying = verify((call) => python.run(call), { ...subjectOf(pairing), getLists });
  const report = (await verifying.catch(() => {}))?.report;
  if (role === "proof") return Boolean(report?.anchor?.covers);
  return Boolean(
    report?.c2pa?.unchanged || report?.aicpm.chunks.some(({ ranges }) => ranges.length),
  );
};

function checkPasted(): void {
  const tokens = pasted.value.trim().split(/\s+/);
  if (tokens.every((token) => ADDRESS.test(token))) refuseAddress();
  else if (hasLostItsLinks(pasted.value)) refuse(words.linksLost(), words.linksLostHelp());
  else {
    const options = { mediaType: typeOfPasted(pasted.value), encoding: "utf-8" };
    check([{ title: words.pasted(), content: new Blob([pasted.value]), options }]);
  }
}

function refuseAddress(): void {
  refuse(words.address(), words.addressHelp());
}

function refuse(text: string, detail: string): void {
  latest = [];
  const answer = answerOf({ text, detail, icon: "unverifiable" });
  present(h("div", { class: "result" }, h("div", { class: "label" }, ...answer)));
}

function checkSample(): void {
  const source =
    sampleArticle().outerHTML.replace("Tuesday", "Friday") + sampleManifest().outerHTML;
  const options = { ...AS_HTML, trust: SAMPLE_TRUST };
  check([{ title: words.sample(), content: new Blob([source]), options }]);
}

/** A text box would take only the plain words of a copy with provenance, and lose its records or links. */
function take(event: Event, transfer: DataTransfer | null): void {
  const [files, html] = [[...(transfer?.files ?? [])], transfer?.getData("text/html") ?? ""];
  if (carriesRecords(html)) {
    pasted.value = html;
    checkPasted();
  } else if (files.length) {
    checkChosen(files);
  } else if (event.type === "drop" && transfer?.types.includes("text/uri-list")) {
    refuseAddress();
  } else return;
  event.preventDefault(); // or the browser would open a dropped file, and run its scripts
}

addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => take(event, event.dataTransfer));
addEventListener("paste", (event) => take(event, event.clipboardData));

const dropZone = filePicker(words.drop(), checkChosen, { multiple: true });
dropZone.classList.add("drop");
startPage(
  words.title(),
  h("p", {}, words.intro()),
  dropZone,
  h("label", { class: "paste" }, words.paste(), pasted),
  h(
    "div",
    { class: "actions" },
    button({ class: "primary" }, checkPasted, words.check()),
    button({}, checkSample, words.trySample()),
    ...trust.controls,
  ),
  recovery.element,
  results,
);
