/** The card: one view of a check, for the badge, the popup and the verifier page. */

import type { Form } from "../copy/copy.ts";
import type { Report, Summary } from "../report.ts";
import * as badgeWords from "../words/badge.ts";
import * as words from "../words/card.ts";
import { copyControl, listsControl } from "./asking.ts";
import { ChunkList } from "./chunks.ts";
import { button, type Child, checkbox, h, saveJson } from "./elements.ts";
import { exhibitOf, historyOf, type LookUp, lookUpButton, summaryOf } from "./exhibits.ts";
import { type IconName, icon } from "./icons.ts";
import { type Phase, type ShownResult, worded } from "./phase.ts";
import {
  fingerprintsOf,
  type KeyActions,
  mismatchAlerts,
  providerKeys,
  providerList,
} from "./providers.ts";

export interface CardActions extends KeyActions {
  reveal?: (index: number) => void;
  highlights?: { isOn(): boolean; set(on: boolean): void };
  lookUp?: LookUp;
  readSigned?: () => void;
  retry?: () => void;
  copy?: (form: Form) => Promise<number>;
  /** Rejects with a message for the reader. */
  getLists?: () => Promise<unknown>;
}

export interface Card {
  element: HTMLElement;
  /** All that follows the answer. */
  rest: HTMLElement;
  openPassage(index: number): void;
}

export interface Headline {
  text: string;
  detail?: string;
  icon: IconName;
}

export function headlineOf(phase: Phase): Headline {
  if (phase.kind === "checking") return { text: badgeWords.checking(), icon: "checking" };
  if (phase.kind === "error")
    return { text: words.failed(), detail: words.failedDetail(), icon: "error" };
  const { headline, detail, icon } = phase.answer;
  return { text: headline, detail, icon };
}

export function answerOf({ text, detail, icon: shape }: Headline): Child[] {
  return [h("p", { class: "headline" }, icon(shape), text), detail && h("p", {}, detail)];
}

/** `listed` is how many passages are to be in its list at least. */
export function cardOf(phase: Phase, actions: CardActions, listed = 0): Card {
  const { rest, openPassage } =
    phase.kind === "result"
      ? restOf(phase, actions, listed)
      : {
          rest: h(
            "div",
            {},
            ...(phase.kind === "error" ? [notice(phase.message), retryControl(actions)] : []),
          ),
          openPassage: () => {},
        };
  const element = h("div", { class: "label" }, ...answerOf(headlineOf(phase)), rest);
  return { element, rest, openPassage };
}

function restOf(shown: ShownResult, actions: CardActions, listed: number): Omit<Card, "element"> {
  const { report, answer, askedHosts, isInDoubt, passages } = shown;
  const { chunks, summary } = report.aicpm;
  const { highlights, lookUp, readSigned, getLists, reveal, copy } = actions;
  const keys = providerKeys(shown);
  const list = new ChunkList(shown, reveal, listed);
  const exhibits = shown.exhibits.map((exhibit, number) => {
    const index = chunks.length + number;
    return summaryOf(
      exhibit,
      lookUp,
      reveal && passages[index]?.excerpt ? () => reveal(index) : undefined,
    );
  });
  const hasSignedText = passages.some(
    ({ excerpt, highlight }) => excerpt && highlight !== "labelled",
  );
  const offer = (kind: string) =>
    readSigned && hasSignedText && button({ class: kind }, readSigned, words.readSigned());
  const rest = h(
    "div",
    { class: "rest" },
    isInDoubt && offer("primary offer"),
    ...mismatchAlerts(keys),
    ...answer.notes.map(notice),
    report.warnings.some(({ code }) => code === "unread_manifest") && retryControl(actions),
    !isInDoubt && offer("quiet"),
    getLists && report.c2pa?.lists_missing && listsControl(getLists),
    ...exhibits,
    ...shown.exhibits.map(historyOf),
    chunks.length > 0 && section(words.shares(summary.scope), shares(summary)),
    keys.length > 0 && section(words.providers(), providerList(keys, actions)),
    chunks.length > 0 && section(words.passages(), list.element),
    copy && summary.verified_chunks > 0 && copyControl(copy, "attributes"),
    copy && summary.verified_chunks > 0 && copyControl(copy, "links"),
    details(shown, keys.length > 0 && section(words.fingerprints(), fingerprintsOf(keys))),
    h(
      "div",
      { class: "tools" },
      highlights && checkbox(words.highlights(), highlights.isOn(), highlights.set),
      button({}, () => saveJson("aicpm-report.json", report), words.save()),
      lookUp && lookUpButton(askedHosts, words.askAgain, lookUp),
    ),
  );
  const openPassage = (index: number) =>
    index < chunks.length ? list.open(index) : exhibits[index - chunks.length]?.focus();
  return { rest, openPassage };
}

/** In the field's own terms, for those who want them. */
function details(shown: ShownResult, fingerprints: Child): HTMLElement {
  const { report, answer, exhibits } = shown;
  const inWords = (english: string) => worded(shown, english);
  return h(
    "details",
    { class: "details", "data-key": "details" },
    h("summary", {}, words.details()),
    h("p", { class: "badge" }, h("strong", {}, inWords(report.badge))),
    h("p", {}, inWords(report.user_explanation)),
    ...warningsOf(report)
      .map(inWords)
      .filter((message) => !answer.notes.includes(message))
      .map(notice),
    fingerprints,
    ...exhibits.map(exhibitOf),
    section(
      words.proves(),
      bullets(report.proves.length ? report.proves.map(inWords) : [words.provesNothing()]),
    ),
    section(words.doesNotProve(), bullets(report.does_not_prove.map(inWords))),
  );
}

function warningsOf({ warnings, user_explanation }: Report): string[] {
  return warnings.map(({ message }) => message).filter((text) => !user_explanation.includes(text));
}

function retryControl({ retry }: CardActions): Child {
  return retry && button({ class: "retry" }, retry, words.tryAgain());
}

function notice(message: string): HTMLElement {
  return h("p", { class: "notice" }, message);
}

function shares(summary: Summary): HTMLElement {
  const parts = [
    ["verified", words.state("verified"), summary.verified_percent],
    ["edited", words.state("edited"), summary.edited_percent],
    ["unattributed", words.unattributed(), summary.unattributed_percent],
  ] as const;
  const bar = h("div", { class: "bar", "aria-hidden": "true" });
  const legend = h("ul", { class: "legend" });
  for (const [name, text, percent] of parts) {
    if (percent)
      bar.appendChild(h("span", { class: `fill ${name}` })).style.flexGrow = `${percent}`;
    const figure = h("strong", {}, words.percent({ value: percent }));
    legend.append(h("li", {}, h("span", { class: `fill ${name}` }), `${text} `, figure));
  }
  const ofPage =
    summary.page_percent !== summary.ai_percent &&
    h("p", { class: "hint" }, words.ofPage({ share: summary.page_percent }));
  return h("div", {}, bar, legend, ofPage);
}

function section(title: string, content: Child): HTMLElement {
  return h("div", { class: "section" }, h("h2", {}, title), content);
}

function bullets(lines: string[]): HTMLElement {
  return h("ul", { class: "bullets" }, ...lines.map((line) => h("li", {}, line)));
}
