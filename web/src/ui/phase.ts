import type { Passage, Result } from "../python/wire.ts";

const EXCERPT_LENGTH = 120;

export interface ShownPassage extends Pick<Passage, "highlight" | "note" | "isClaimed" | "diff"> {
  /** Its first words; empty where it was not found. */
  excerpt: string;
}

export interface ShownResult extends Pick<Result, "report" | "answer" | "exhibits" | "wording"> {
  kind: "result";
  passages: ShownPassage[];
  isInDoubt: boolean;
  askedHosts: string[];
}

/** Where a check stands. Plain data, so that it can be sent to the extension's popup. */
export type Phase = { kind: "checking" } | { kind: "error"; message: string } | ShownResult;

export function shownResultOf(result: Result, text: string): ShownResult {
  const { replies, report, answer, exhibits, wording } = result;
  const passages = result.passages.map(({ spans, highlight, note, isClaimed, diff }) => {
    const [start, end] = spans[0] ?? [0, 0];
    const words = text.slice(start, Math.min(end, start + EXCERPT_LENGTH));
    return { highlight, note, isClaimed, diff, excerpt: words.replace(/\s+/g, " ").toWellFormed() };
  });
  const askedHosts = [...new Set(Object.values(replies).map(({ host }) => String(host)))];
  const isInDoubt = result.passages.some(({ doubted }) => doubted);
  return { kind: "result", report, answer, exhibits, wording, passages, isInDoubt, askedHosts };
}

/** One of the report's sentences, which are English, in the reader's language. */
export function worded({ wording }: Pick<Result, "wording">, english: string): string {
  return wording?.[english] ?? english;
}
