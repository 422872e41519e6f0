/** The verifier page: drop files or paste HTML. */

import { beside } from "../addresses.ts";
import { messageOf } from "../errors.ts";
import { loadLanguage, tagFor } from "../language-choice.ts";
import type { Run } from "../python/commands.ts";
import { packedLists } from "../python/packed-lists.ts";
import type { TrustResult } from "../python/wire.ts";
import { PythonWorker } from "../python/worker-client.ts";
import { answerOf, cardOf } from "../ui/card.ts";
import { button, checkbox, filePicker, fill, foreign, h } from "../ui/elements.ts";
import { startPage } from "../ui/own-page.ts";
import { SAMPLE_TRUST, sampleArticle, sampleManifest } from "../ui/sample.ts";
import * as words from "../words/verifier.ts";
import { type Checked, checkFile, type FileCheck, verify } from "./files.ts";
import { chosenFiles, droppedFiles } from "./folders.ts";
import { type Fits, type Pairing, paired } from "./pairing.ts";
import { carriesRecords, hasLostItsLinks, typeOfPasted } from "./pasted.ts";
import { RecoveryOptions } from "./recovery.ts";
import { Sheet, Tiles } from "./sheet.ts";
import { TrustChoice } from "./trust-choice.ts";

type Subject = Omit<FileCheck, "getLists"> & { title: string };

const AS_HTML = { mediaType: "text/html", encoding: "utf-8" };
const ADDRESS = /^(https?:\/\/.|[\w-]+(\.[\w-]+)+(:\d+)?([/?#]|$))/i;

fill(document.body); // what it says without scripts would be false while the language loads
await loadLanguage(tagFor(navigator.languages), (file) => beside(file, import.meta.url));

const python = new PythonWorker(new URL("aicpm-worker.js", import.meta.url));
const run: Run = (call) => python.run(call);
const results = h("div", { class: "results", tabindex: "-1" });
const pasted = h("textarea", { rows: "5", spellcheck: "false", dir: "auto" });
const checkAgain = () => latest.length && check([...latest], latestSheet);
const recovery = new RecoveryOptions(checkAgain);
const trust = new TrustChoice(run, checkAgain);
let downloadedLists: string | undefined;
let latestSheet: Sheet | undefined;
let showsPlace = false;
let latest: Subject[] = [];

async function check(subjects: Subject[], earlier?: Sheet): Promise<void> {
  latest = subjects;
  const isLatest = () => subjects === latest; // a slow result must not stand under a later file's name
  const [title = ""] = subjects.length === 1 ? subjects.map(({ title }) => title) : [];
  const view = h("div", { class: "result" });
  const show = (card: Element) => fill(view, title && h("h2", {}, foreign(title)), card);
  show(cardOf({ kind: "checking" }, {}).element);
  present(view);
  const lists = downloadedLists ?? (await packedLists());
  const terms = { trust: trust.text, lists, showsPlace, ...recovery.options };
  if (!isLatest()) return;
  const sheetTerms = { ...terms, trust: subjects[0]?.options.trust ?? terms.trust }; // the sample has its own
  const tiles = new Tiles(run, sheetTerms);
  const sheet =
    subjects.length > 1 ? new Sheet(tiles, subjects.length, getLists, earlier) : undefined;
  latestSheet = sheet;
  if (sheet) present(sheet.element);
  async function showChecked(index: number, checked: Checked): Promise<void> {
    const { tile, card, askedHosts } = checked;
    if (tile) tiles.set(index, tile, askedHosts);
    if (sheet && tile) return sheet.show(index, tile, checked);
    if (tile) card.querySelector(".tools")?.prepend((await tiles.savingControl())[0]);
    show(card);
  }
  try {
    for (const [index, subject] of subjects.entries()) {
      if (!isLatest()) return;
      const options = { ...terms, illustrate: true, ...subject.options };
      const file = { ...subject, catalogue: recovery.catalogue, getLists, options };
      await checkFile(run, { ...file, isInSheet: Boolean(sheet) }, (checked) =>
        showChecked(index, checked),
      );
      // Until there was a result, the page was too short to scroll that far.
      if (!index && isLatest()) results.scrollIntoView();
    }
  } catch (error) {
    show(cardOf({ kind: "error", message: messageOf(error) }, { retry: checkAgain }).element);
    if (isLatest()) present(view);
  }
}

function present(...views: Parameters<typeof fill>[1][]): void {
  fill(results, ...views);
  results.focus();
}

/** They are kept for as long as the page is open. */
async function getLists(): Promise<void> {
  const options = { edit: { action: "download" } } as const;
  const { store }: TrustResult = JSON.parse(
    await run({ command: "changeTrust", options, parts: [] }),
  );
  downloadedLists = JSON.stringify(store);
  checkAgain();
}

async function checkChosen(chosen: File[] | Promise<File[]>): Promise<void> {
  const round: Subject[] = [];
  latest = round;
  present(h("div", { class: "result" }, cardOf({ kind: "checking" }, {}).element));
  const pairings = await paired(await chosen, fits);
  if (latest !== round) return;
  if (pairings.length) check(pairings.map(subjectOf));
  else refuse(words.emptyFolder(), words.emptyFolderHelp());
}

function subjectOf(pairing: Pairing): Subject {
  const { name } = pairing.content;
  return { ...pairing, title: name, options: { name } };
}

const fits: Fits = async (pairing, role) => {
  const verifying = verify(run, { ...subjectOf(pairing), getLists });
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
  const html = transfer?.getData("text/html") ?? "";
  if (carriesRecords(html)) {
    pasted.value = html;
    checkPasted();
  } else if (transfer?.files.length) {
    checkChosen(droppedFiles(transfer));
  } else if (event.type === "drop" && transfer?.types.includes("text/uri-list")) {
    refuseAddress();
  } else return;
  event.preventDefault(); // or the browser would open a dropped file, and run its scripts
}

addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => take(event, event.dataTransfer));
addEventListener("paste", (event) => take(event, event.clipboardData));

const dropZone = filePicker(words.drop(), (files) => files.length && checkChosen(files), {
  multiple: true,
});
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
    filePicker(words.folder(), (files) => checkChosen(chosenFiles(files)), {
      webkitdirectory: true,
    }),
    ...trust.controls,
  ),
  checkbox(words.showPlace(), showsPlace, (isOn) => {
    showsPlace = isOn;
    checkAgain();
  }),
  recovery.element,
  results,
);
