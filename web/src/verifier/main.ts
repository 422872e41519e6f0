/** The verifier page: drop a file or paste HTML. */

import { packedLists } from "../python/packed-lists.ts";
import type { TrustResult } from "../python/wire.ts";
import { PythonWorker } from "../python/worker-client.ts";
import { button, type Child, filePicker, fill, foreign, h } from "../ui/elements.ts";
import { startPage } from "../ui/own-page.ts";
import { SAMPLE_TRUST, sampleArticle, sampleManifest } from "../ui/sample.ts";
import { readText } from "../ui/text-files.ts";
import * as words from "../words/verifier.ts";
import { checkFile, type FileCheck } from "./files.ts";
import { RecoveryOptions } from "./recovery.ts";

type Subject = Omit<FileCheck, "getLists"> & { title: string };

const DETACHED = /\.(c2pa|aicpm\.json)$/i;
const PROOF = /\.ots$/i;

const python = new PythonWorker(new URL("aicpm-worker.js", import.meta.url));
const result = h("div", { class: "result", tabindex: "-1" });
const pasted = h("textarea", { rows: "5", spellcheck: "false" });
const trustName = h("span", { class: "empty" });
const recovery = new RecoveryOptions(() => latest && check({ ...latest }));
let trust: string | undefined;
let downloadedLists: string | undefined;
let latest: Subject | undefined;

async function check(subject: Subject): Promise<void> {
  latest = subject;
  const show = (...views: Child[]) => {
    if (subject !== latest) return; // a slow result must not stand under a later file's name
    fill(result, h("h2", {}, foreign(subject.title)), ...views);
    result.focus();
  };
  const lists = downloadedLists ?? (await packedLists());
  await checkFile(
    (call) => python.run(call),
    {
      ...subject,
      catalogue: recovery.catalogue,
      getLists,
      options: { trust, lists, ...recovery.options, ...subject.options },
    },
    show,
  );
}

/** They are kept for as long as the page is open. */
async function getLists(): Promise<void> {
  const options = { edit: { action: "download" } } as const;
  const { store }: TrustResult = JSON.parse(
    await python.run({ command: "changeTrust", options, parts: [] }),
  );
  downloadedLists = JSON.stringify(store);
  if (latest) check({ ...latest });
}

function checkChosen(files: File[]): void {
  const proof = files.length > 1 ? files.find(({ name }) => PROOF.test(name)) : undefined;
  const others = files.filter((file) => file !== proof);
  const content = others.find(({ name }) => !DETACHED.test(name)) ?? others[0];
  if (!content) return;
  const detached = files.find((file) => file !== content && DETACHED.test(file.name));
  check({ title: content.name, content, detached, proof, options: { name: content.name } });
}

function checkPasted(): void {
  const options = { mediaType: "text/html", encoding: "utf-8" };
  check({ title: words.pasted(), content: new Blob([pasted.value]), options });
}

function checkSample(): void {
  const source =
    sampleArticle().outerHTML.replace("Tuesday", "Friday") + sampleManifest().outerHTML;
  const options = { mediaType: "text/html", encoding: "utf-8", trust: SAMPLE_TRUST };
  check({ title: words.sample(), content: new Blob([source]), options });
}

async function useTrust([file]: File[]): Promise<void> {
  if (!file) return;
  trust = await readText(file);
  fill(trustName, foreign(file.name));
  if (latest) check({ ...latest });
}

addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  const files = [...(event.dataTransfer?.files ?? [])];
  if (files.length) event.preventDefault(); // or the browser would open one, and run its scripts
  checkChosen(files);
});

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
    filePicker(words.trust(), useTrust),
    trustName,
  ),
  recovery.element,
  result,
);
