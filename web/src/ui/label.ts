/** The label: one view of an outcome, for the badge, the popup and the verifier page. */

import type { Report, Summary } from "../report.ts";
import { cardOf, type LookUp, lookUpButton } from "./cards.ts";
import { ChunkList, DOUBTS } from "./chunks.ts";
import { button, type Child, checkbox, h, saveJson } from "./elements.ts";
import { type IconName, icon } from "./icons.ts";
import type { Outcome, Verdict } from "./outcome.ts";
import { type KeyActions, mismatchAlerts, providerKeys, providerList } from "./providers.ts";
import { strings } from "./strings.ts";

export interface LabelActions extends KeyActions {
  reveal?: (index: number) => void;
  highlights?: { isOn(): boolean; set(on: boolean): void };
  lookUp?: LookUp;
  readSigned?: () => void;
  getLists?: () => void;
}

export interface Label {
  element: HTMLElement;
  openPassage(index: number): void;
}

export function headlineOf(outcome: Outcome): { text: string; icon: IconName } {
  if (outcome.kind === "result") return { text: outcome.report.badge, icon: outcome.tone };
  return { text: outcome.kind === "error" ? strings.failed : strings.checking, icon: outcome.kind };
}

/** The first phrase stands out, and a line breaks only between phrases. */
export function phrases(headline: string): HTMLElement {
  const [first, ...rest] = headline.split(" • ");
  const others = rest.flatMap((phrase) => [" • ", h("span", { class: "phrase" }, phrase)]);
  return h("span", { class: "phrases" }, h("strong", {}, first), ...others);
}

export function labelOf(outcome: Outcome, actions: LabelActions): Label {
  const headline = headlineOf(outcome);
  const element = h(
    "div",
    { class: "label" },
    h("p", { class: "headline" }, icon(headline.icon), phrases(headline.text)),
  );
  if (outcome.kind === "error") {
    element.append(h("p", {}, strings.failedDetail), h("p", { class: "notice" }, outcome.message));
  }
  if (outcome.kind !== "result") return { element, openPassage: () => {} };

  const { report, excerpts } = outcome;
  const { reveal, lookUp } = actions;
  const list = new ChunkList(outcome, reveal);
  const firstCard = report.aicpm.chunks.length;
  const cards = outcome.cards.map((card, number) => {
    const index = firstCard + number;
    return cardOf(card, lookUp, reveal && excerpts[index] ? () => reveal(index) : undefined);
  });
  element.append(h("div", {}, ...details(outcome, list, cards, actions)));
  const openPassage = (index: number) =>
    index < firstCard ? list.open(index) : cards[index - firstCard]?.focus();
  return { element, openPassage };
}

function details(
  { report, askedHosts, isInDoubt, excerpts }: Verdict,
  list: ChunkList,
  cards: Child[],
  actions: LabelActions,
): Child[] {
  const { chunks, summary } = report.aicpm;
  const keys = providerKeys(report.aicpm);
  const { highlights, lookUp, readSigned, getLists } = actions;
  const offer = (kind: string) =>
    readSigned && excerpts.some(Boolean) && button({ class: kind }, readSigned, strings.readSigned);
  return [
    isInDoubt && offer("primary offer"),
    ...mismatchAlerts(keys),
    h("p", {}, report.user_explanation),
    ...notices(report).map((message) => h("p", { class: "notice" }, message)),
    !isInDoubt && offer("quiet"),
    getLists &&
      report.c2pa?.lists_missing &&
      button({ class: "quiet" }, getLists, strings.getLists),
    chunks.length > 0 && section(strings.shares[summary.scope], shares(summary)),
    keys.length > 0 && section(strings.providers, providerList(keys, actions)),
    chunks.length > 0 && section(strings.passages, list.element),
    ...cards,
    section(
      strings.proves,
      bullets(report.proves.length ? report.proves : [strings.provesNothing]),
    ),
    section(strings.doesNotProve, bullets(report.does_not_prove)),
    h(
      "div",
      { class: "tools" },
      highlights && checkbox(strings.highlights, highlights.isOn(), highlights.set),
      button({}, () => saveJson("aicpm-report.json", report), strings.save),
      lookUp && lookUpButton(askedHosts, strings.askAgain, lookUp),
    ),
  ];
}

function notices(report: Report): string[] {
  const ofChunks = report.aicpm.chunks.flatMap(({ warnings }) => warnings);
  const doubts = DOUBTS.flatMap((kind) => ofChunks.find(({ code }) => code === kind) ?? []);
  return [...doubts, ...report.warnings]
    .map(({ message }) => message)
    .filter((message) => !report.user_explanation.includes(message));
}

function shares(summary: Summary): HTMLElement {
  const parts = [
    ["verified", strings.state.verified, summary.verified_percent],
    ["edited", strings.state.edited, summary.edited_percent],
    ["unattributed", strings.unattributed, summary.unattributed_percent],
  ] as const;
  const bar = h("div", { class: "bar", "aria-hidden": "true" });
  const legend = h("ul", { class: "legend" });
  for (const [name, text, percent] of parts) {
    if (percent)
      bar.appendChild(h("span", { class: `fill ${name}` })).style.flexGrow = `${percent}`;
    const figure = h("strong", {}, strings.percent(percent));
    legend.append(h("li", {}, h("span", { class: `fill ${name}` }), `${text} `, figure));
  }
  const ofPage =
    summary.page_percent !== summary.ai_percent &&
    h("p", { class: "hint" }, strings.ofPage(summary.page_percent));
  return h("div", {}, bar, legend, ofPage);
}

function section(title: string, content: Child): HTMLElement {
  return h("div", { class: "section" }, h("h2", {}, title), content);
}

function bullets(lines: string[]): HTMLElement {
  return h("ul", { class: "bullets" }, ...lines.map((line) => h("li", {}, line)));
}
