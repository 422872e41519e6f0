/** The commands of `aicpm._browser.commands`, and what they return. */

import type { FollowUp } from "../layout/layout.ts";
import type { ChunkState, Report } from "../report.ts";

export type Span = [start: number, end: number];
export type Tone = "verified" | "caution" | "alert" | "none";

/** What a reader is told first, in everyday words. */
export interface Answer {
  headline: string;
  detail: string;
  /** For the badge, with at most one caveat. */
  short: string;
  caveat: string | null;
  /** The warnings that are not mere details. */
  notes: string[];
  tone: Tone;
}

/** A labelled passage has no signature, only the page's word. */
export type PassageState = ChunkState | "labelled";

/** Where a chunk or a card's passage stands, in UTF-16 units of the text that was read. */
export interface Passage {
  state: PassageState | null;
  spans: Span[];
  /** Set if it may not be shown as signed: the words that raise the doubt. */
  doubted?: Span[];
  changed?: Span[];
  diff?: DiffPiece[];
}

export type DiffPiece = [kind: "kept" | "removed" | "added", text: string];

/** A stretch of unverified characters, or a passage with its text. Both index `Result.passages`. */
export type TranscriptEntry =
  | { gap: number; passages: number[] }
  | { passage: number; diff: DiffPiece[] }
  | { passage: number; blocks: { span: Span; text: string }[] };

export interface Card {
  title: string;
  facts: [name: string, value: string][];
  hosts: string[];
  /** How its passage is highlighted, if it is about one. */
  state: PassageState | null;
  /** A tree, from the top down. */
  history: [depth: number, words: string][];
  /** The rows that a reader sees at once. The rest are details. */
  summary: [name: string, value: string][];
}

export interface Lookups {
  /** The hosts that the reader has just agreed to ask. */
  ask?: string[] | undefined;
  /** What hosts answered earlier, to be checked again without asking again. */
  replies?: Record<string, { host: string }> | undefined;
}

/** What a page's session sends along with the page. */
export interface PageOptions extends Lookups {
  transcript?: boolean | undefined;
  copyable?: boolean | undefined;
}

export interface Result {
  report: Report;
  answer: Answer;
  /** The figure that the badge gives. */
  share: number | null;
  cards: Card[];
  /** One for each chunk, then one for each card. */
  passages: Passage[];
  replies: NonNullable<Lookups["replies"]>;
  transcript?: TranscriptEntry[];
  followUp: FollowUp | null;
  copyable?: { passage: number; id: string; record: string; spans: Span[] }[];
}

export interface TrustEntry {
  kind: string;
  name: string;
  id: string;
  label: string;
  fingerprint: string;
  not_before: string | null;
  not_after: string | null;
  /** Null for what can only be removed. */
  revoked: boolean | null;
  /** The address of the provider's list that has this key, and when that was last fetched. */
  source: string | null;
  fetched_at: string | null;
}

export type TrustEdit =
  | { action: "list" | "download" | "refresh" }
  | { action: "fetch"; name: string }
  | { action: "pin"; kind: string; name: string; key: string; key_id: string }
  | { action: "revoke" | "remove"; kind: string; name: string; id: string }
  | { action: "import"; kind: string; source: string }
  | { action: "watermark"; name: string; key: string }
  | { action: "allow"; name: string; jwks_url: string };

export interface TrustResult {
  store: object;
  entries: TrustEntry[];
  isChanged: boolean;
  /** One for each provider or list that could not be had. */
  failures: string[];
  /** The date of the C2PA lists that came with the package, while they are in use. */
  packedOn: string | null;
}

export interface Call {
  command:
    | "preparePage"
    | "verifyPage"
    | "renderFile"
    | "verifyFile"
    | "reviewRecords"
    | "changeTrust"
    | "expect";
  options: PageOptions & {
    /** The store as JSON text, since only Python parses it. */
    trust?: string | undefined;
    /** Copies of C2PA's lists, for a store that has not downloaded them. */
    lists?: string | undefined;
    /** Checks of one live page share a name, and with it what Python remembers. */
    session?: string;
    edit?: TrustEdit;
    expectation?: { name: "verified" | "states" | "share"; terms: object };
    name?: string;
    mediaType?: string;
    encoding?: string;
    /** The page that shows the file, and the file's own `Link` header. */
    url?: string | undefined;
    link?: string;
    hasProof?: boolean;
    /** As JSON text. */
    blockHeaders?: string | undefined;
    esplora?: string | undefined;
    resolver?: string | undefined;
    /** The names of the signed originals that end `parts`. */
    catalogue?: string[];
  };
  parts: (string | Uint8Array)[];
}

/** Resolves to JSON text, which crosses workers and extension messages cheaply. */
export type Run = (call: Call) => Promise<string>;
