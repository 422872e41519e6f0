/** The verifier page: drop a file or paste HTML. */

import { messageOf } from "../errors.ts";
import type { Call } from "../python/commands.ts";
import { PythonWorker } from "../python/worker-client.ts";
import { button, filePicker, fill, foreign, h } from "../ui/elements.ts";
import { labelOf } from "../ui/label.ts";
import { type Outcome, outcomeOf } from "../ui/outcome.ts";
import { startPage } from "../ui/own-page.ts";
import { strings } from "../ui/strings.ts";
import { readText } from "../ui/text-files.ts";
import { verifyFile } from "./files.ts";

interface Subject {
  title: string;
  content: Blob;
  options: Call["options"];
}

const words = strings.verifier;
const python = new PythonWorker(new URL("aicpm-worker.js", import.meta.url));
const result = h("div", { class: "result", tabindex: "-1" });
const pasted = h("textarea", { rows: "5", spellcheck: "false" });
const trustName = h("span", { class: "empty" });
let trust: string | undefined;
let latest: Subject | undefined;

function show({ title }: Subject, outcome: Outcome): void {
  fill(result, h("h2", {}, foreign(title)), labelOf(outcome, {}).element);
}

async function check(subject: Subject): Promise<void> {
  latest = subject;
  show(subject, { kind: "checking" });
  let outcome: Outcome;
  try {
    const data = new Uint8Array(await subject.content.arrayBuffer());
    const options = { ...subject.options, trust };
    const { text, ...found } = await verifyFile((call) => python.run(call), data, options);
    outcome = outcomeOf(found, text);
  } catch (error) {
    outcome = { kind: "error", message: messageOf(error) };
  }
  if (subject !== latest) return; // a slow result must not stand under a later file's name
  show(subject, outcome);
  result.focus();
}

function checkFile(file: File): void {
  check({ title: file.name, content: file, options: { name: file.name } });
}

function checkPasted(): void {
  const options = { mediaType: "text/html", encoding: "utf-8" };
  check({ title: words.pasted, content: new Blob([pasted.value]), options });
}

async function useTrust(file: File): Promise<void> {
  trust = await readText(file);
  fill(trustName, foreign(file.name));
  if (latest) check({ ...latest });
}

addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  const [file] = event.dataTransfer?.files ?? [];
  if (!file) return;
  event.preventDefault(); // or the browser would open the file, and run its scripts
  checkFile(file);
});

const dropZone = filePicker(words.drop, checkFile);
dropZone.classList.add("drop");
startPage(
  words.title,
  h("p", {}, words.intro),
  dropZone,
  h("label", { class: "paste" }, words.paste, pasted),
  h(
    "div",
    { class: "actions" },
    button({ class: "primary" }, checkPasted, words.check),
    filePicker(words.trust, useTrust),
    trustName,
  ),
  result,
);
