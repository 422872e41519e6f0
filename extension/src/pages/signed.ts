/** The signed-text view: a page's verified passages, where no style of that site reaches. */

import type { Entry, Shape } from "../../../web/src/page/transcript.ts";
import { diffOf } from "../../../web/src/ui/diff.ts";
import { type Child, fill, foreign, h } from "../../../web/src/ui/elements.ts";
import { icon } from "../../../web/src/ui/icons.ts";
import type { Verdict } from "../../../web/src/ui/outcome.ts";
import { startPage } from "../../../web/src/ui/own-page.ts";
import type { FromPopup, ToPopup, ToSignedView } from "../messages.ts";
import { strings } from "../strings.ts";

type Blocks = Extract<Entry, { blocks: unknown }>["blocks"];

const words = strings.signedView;
const TAGS = {
  heading: "h2",
  item: "li",
  code: "pre",
  row: "td",
  cell: "td",
  text: "p",
} as const satisfies Record<Shape, string>;
const content = h("div", { "aria-live": "polite" }, h("p", { class: "empty" }, strings.checking));

function show({ host, outcome, entries }: ToSignedView): void {
  const { report } = outcome;
  const doubt = report.aicpm.chunks
    .flatMap(({ warnings }) => warnings)
    .concat(report.warnings)
    .find(({ code }) => code === "altered_presentation");
  const cautions = report.warnings.filter(
    ({ code }) => code === "excerpt" || code === "lookalike_name",
  );
  const article = h("article");
  let lastByline = "";
  for (const entry of entries) {
    if ("gap" in entry) {
      article.append(h("p", { class: "gap" }, words.gap(entry.gap)));
      continue;
    }
    const line = byline(outcome, entry.passage, "diff" in entry);
    // One byline serves a run of passages from the same provider.
    if (line.textContent !== lastByline || article.lastElementChild?.className === "gap") {
      const isPinned = line.querySelector(".pinned") !== null;
      article.append(
        h("section", { class: "diff" in entry ? "edited" : isPinned ? "verified" : "" }, line),
      );
    }
    lastByline = line.textContent;
    article.lastElementChild?.append(
      ...("diff" in entry ? [diffOf(entry.diff)] : blocksOf(entry.blocks)),
    );
  }
  fill(
    content,
    h("p", { class: "source" }, words.from, foreign(host || words.aFile), words.promise),
    doubt && h("p", { class: "notice" }, words.doubt, doubt.message),
    ...cautions.map(({ message }) => h("p", { class: "notice" }, message)),
    lastByline ? article : h("p", { class: "empty" }, words.nothing),
  );
}

function byline({ report, cards }: Verdict, index: number, isEdited: boolean): HTMLElement {
  const chunk = report.aicpm.chunks[index];
  const facts = new Map(cards[index - report.aicpm.chunks.length]?.facts);
  const trust: Child = chunk
    ? chunk.key_trust &&
      h("span", { class: `chip ${chunk.key_trust}` }, strings.trust[chunk.key_trust])
    : h("span", { class: "chip" }, facts.get("Result"));
  return h(
    "header",
    {},
    icon(isEdited ? "edited" : chunk?.key_trust === "pinned" ? "verified" : "caution"),
    h(
      "span",
      {},
      isEdited ? words.editedFrom : words.signedAs,
      h("strong", {}, foreign(chunk?.provider_id ?? facts.get("Signer") ?? "")),
    ),
    trust,
  );
}

function blocksOf(blocks: Blocks): HTMLElement[] {
  const elements: HTMLElement[] = [];
  for (const { shape, text } of blocks) {
    const element = h(
      TAGS[shape],
      { dir: "auto", tabindex: shape === "code" && "0" },
      ...struckIn(text, shape),
    );
    const holder = shape === "item" ? "ul" : TAGS[shape] === "td" ? "table" : undefined;
    if (holder && elements.at(-1)?.localName !== holder) elements.push(h(holder));
    const last = elements.at(-1);
    if (holder === "table" && (shape === "row" || !last?.lastChild)) last?.append(h("tr"));
    if (holder) (holder === "table" ? last?.lastElementChild : last)?.append(element);
    else elements.push(element);
  }
  return elements;
}

function struckIn(text: string, shape: Shape): Child[] {
  if (shape === "code") return [text];
  return text
    .split(/~~(\S(?:[^~]*\S)?)~~/)
    .map((part, index) => (index % 2 ? h("s", {}, part) : part));
}

const query = new URLSearchParams(location.search);
const port = chrome.tabs.connect(Number(query.get("tab")));
let isShown = false;
port.onMessage.addListener((message: ToPopup | ToSignedView) => {
  if ("entries" in message) {
    show(message);
    isShown = true;
    port.disconnect();
  } else if (query.has("frame") ? message.frame === query.get("frame") : message.isTop) {
    if (message.outcome.kind === "result")
      port.postMessage({ frame: message.frame, transcript: true } satisfies FromPopup);
    else if (message.outcome.kind === "error")
      fill(content, h("p", { class: "notice" }, message.outcome.message));
  }
});
port.onDisconnect.addListener(() => {
  void chrome.runtime.lastError; // expected once the tab has closed or moved on
  if (!isShown) fill(content, h("p", { class: "empty" }, words.gone));
});
startPage(words.title, content);
