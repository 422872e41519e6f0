/** A page's signed passages, drawn where no style of that site reaches. */

import type { Entry, Shape } from "../../../web/src/page/transcript.ts";
import { stateOf } from "../../../web/src/ui/chunks.ts";
import { diffOf } from "../../../web/src/ui/diff.ts";
import { type Child, foreign, h, sentence } from "../../../web/src/ui/elements.ts";
import { icon } from "../../../web/src/ui/icons.ts";
import { type ShownResult, worded } from "../../../web/src/ui/phase.ts";
import * as cardWords from "../../../web/src/words/card.ts";
import * as words from "../../../web/src/words/signed.ts";
import type { ToSignedView } from "../messages.ts";

type Blocks = Extract<Entry, { blocks: unknown }>["blocks"];

const TAGS = {
  heading: "h2",
  item: "li",
  code: "pre",
  row: "td",
  cell: "td",
  text: "p",
} as const satisfies Record<Shape, string>;

/** Each passage's elements have its index as `data-passage`. */
export function signedText({ host, phase, entries }: ToSignedView): Child[] {
  const { report } = phase;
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
      article.append(h("p", { class: "gap" }, words.gap({ count: entry.gap })));
      article.append(...entry.passages.map((index) => unverified(phase, index)));
      continue;
    }
    const line = byline(phase, entry.passage, "diff" in entry);
    // One byline serves a run of passages from the same provider.
    if (line.textContent !== lastByline || article.lastElementChild?.localName !== "section") {
      const isPinned = line.querySelector(".pinned") !== null;
      article.append(
        h("section", { class: "diff" in entry ? "edited" : isPinned ? "verified" : "" }, line),
      );
    }
    lastByline = line.textContent;
    const elements = "diff" in entry ? [diffOf(entry.diff)] : blocksOf(entry.blocks);
    for (const element of elements) element.dataset.passage = String(entry.passage);
    article.lastElementChild?.append(...elements);
  }
  return [
    h(
      "p",
      { class: "source" },
      ...(host ? sentence(words.fromSite, { host: foreign(host) }) : [words.fromFile()]),
    ),
    doubt && h("p", { class: "notice" }, words.doubt({ reason: worded(phase, doubt.message) })),
    ...cautions.map(({ message }) => h("p", { class: "notice" }, worded(phase, message))),
    !lastByline && h("p", { class: "empty" }, words.nothing()),
    article.querySelector("[data-passage]") && article,
    lastByline && h("p", { class: "hint" }, words.notSigned()),
  ];
}

/** Its words are left out, since nothing vouches for them. */
function unverified({ report, passages }: ShownResult, index: number): HTMLElement {
  const chunk = report.aicpm.chunks[index];
  return h(
    "p",
    { class: "unverified", "data-passage": String(index) },
    ...sentence(words.attributedTo, {
      state: chunk && h("strong", {}, stateOf(chunk, passages[index])),
      name: foreign(chunk?.provider_id ?? ""),
    }),
  );
}

function byline(shown: ShownResult, index: number, isEdited: boolean): HTMLElement {
  const { chunks } = shown.report.aicpm;
  const [chunk, note] = [chunks[index], shown.passages[index]?.note];
  const [signer = "", result] = shown.exhibits[index - chunks.length]?.byline ?? [];
  const trust: Child = chunk
    ? chunk.key_trust &&
      h("span", { class: `chip ${chunk.key_trust}` }, cardWords.trust(chunk.key_trust))
    : h("span", { class: "chip" }, result);
  const name = h("strong", {}, foreign(chunk?.provider_id ?? signer));
  return h(
    "header",
    {},
    icon(isEdited ? "edited" : chunk?.key_trust === "pinned" ? "verified" : "caution"),
    h("span", {}, ...sentence(isEdited ? words.editedFrom : words.signedAs, { name })),
    trust,
    note &&
      note !== "adapted" &&
      note !== "not_loaded" &&
      h("span", { class: "chip" }, words.onThePage(note)),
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
