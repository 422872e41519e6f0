import type { DiffPiece, Result } from "../python/commands.ts";

const EXCERPT_LENGTH = 120;

export type ShownResult = Omit<
  Result,
  "passages" | "replies" | "transcript" | "followUp" | "copyable"
> & {
  kind: "result";
  /** The first words of each passage; empty where it was not found. */
  excerpts: string[];
  /** By passage. */
  diffs: Record<number, DiffPiece[]>;
  isInDoubt: boolean;
  askedHosts: string[];
};

/** Where a check stands. Plain data, so that it can be sent to the extension's popup. */
export type Phase = { kind: "checking" } | { kind: "error"; message: string } | ShownResult;

export function shownResultOf(
  { passages, replies, report, answer, share, cards }: Result,
  text: string,
): ShownResult {
  const excerpts = passages.map(({ spans: [[start, end] = [0, 0]] }) =>
    text
      .slice(start, Math.min(end, start + EXCERPT_LENGTH))
      .replace(/\s+/g, " ")
      .toWellFormed(),
  );
  const askedHosts = [...new Set(Object.values(replies).map(({ host }) => host))];
  const diffs = Object.fromEntries(
    passages.flatMap(({ diff }, index) => (diff ? [[index, diff]] : [])),
  );
  const isInDoubt = passages.some(({ doubted }) => doubted);
  return { kind: "result", report, answer, share, cards, excerpts, diffs, isInDoubt, askedHosts };
}
