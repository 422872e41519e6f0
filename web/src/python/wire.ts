// Generated from Python's types by `python -m tools.types`.

import type { ChunkState, Report, Standing } from "../report.ts";

export type Command =
  | "preparePage"
  | "verifyPage"
  | "renderFile"
  | "verifyFile"
  | "reviewRecords"
  | "changeTrust"
  | "expect"
  | "unreadableTile"
  | "frameSheet";

export interface Lookups {
  /** The hosts that the reader has just agreed to ask. */
  ask?: string[];
  /** What hosts answered earlier, to be checked again without asking again. */
  replies?: Record<string, Record<string, unknown>>;
}

export interface PageOptions {
  ask?: string[];
  replies?: Record<string, Record<string, unknown>>;
  transcript?: boolean;
  copyable?: boolean | "links";
}

export interface Options {
  ask?: string[];
  replies?: Record<string, Record<string, unknown>>;
  transcript?: boolean;
  copyable?: boolean | "links";
  now?: number;
  /** The store as JSON text, since only Python parses it. */
  trust?: string;
  /** Copies of C2PA's lists, for a store that has not downloaded them. */
  lists?: string;
  /** Checks of one live page share a name, and with it what Python remembers. */
  session?: string;
  edit?: TrustEdit;
  expectation?: Expectation;
  name?: string;
  mediaType?: string;
  encoding?: string;
  /** The number under which the file can be read in pieces. The first part is then empty. */
  lentFile?: number;
  /** Of the page that shows the file. */
  url?: string;
  /** The file's own `Link` header. */
  link?: string;
  shownAs?: ShownAs;
  /** The address of a file that the picture may be a resized copy of. It is the last part. */
  original?: string;
  showsPlace?: boolean;
  /** Adds to a file's result its signed thumbnails, and its tile for a sheet. */
  illustrate?: boolean;
  /** Why a file could not be read. */
  cause?: string;
  tallies?: Tally[];
  hasProof?: boolean;
  /** As JSON text. */
  blockHeaders?: string;
  esplora?: string;
  resolver?: string;
  /** The names of the signed originals that end the call's parts. */
  catalogue?: string[];
}

/** The other fields are the arguments of that action in `_trust_store/edits.py`. */
export interface TrustEdit {
  action:
    | "list"
    | "download"
    | "refresh"
    | "fetch"
    | "pin"
    | "revoke"
    | "remove"
    | "import"
    | "watermark"
    | "allow"
    | "issuer";
  kind?: string;
  name?: string;
  id?: string;
  key?: string;
  key_id?: string;
  source?: string;
  jwks_url?: string;
}

export interface Expectation {
  name: "verified" | "states" | "share";
  terms: Record<string, unknown>;
}

/** How a page shows a picture, and what it says of it. */
export interface ShownAs {
  page: string;
  addresses: string[];
  disclosure: string;
  tool: string;
  jsonLd: string[];
}

/** How one input is counted. */
export interface Tally {
  group: Group;
  isAlarm: boolean;
}

/** An input that says AI is grouped by how sure that is. Every input is in one group. */
export type Group =
  "confirmed" | "signed" | "unsigned" | "broken" | "other" | "nothing" | "not_checked";

export interface Result {
  report: Report;
  answer: Answer;
  exhibits: Exhibit[];
  /** One for each chunk, then one for each exhibit. */
  passages: Passage[];
  replies: Record<string, Record<string, unknown>>;
  followUp: FollowUp | null;
  /** The report's sentences in the reader's language, by their English. */
  wording?: Record<string, string>;
  transcript?: TranscriptEntry[];
  copyable?: Copyable[];
  /** A file's, since the caller has not read it. */
  text?: string;
  comparison?: Figure[];
  tile?: Tile;
}

/** What a reader is told first, in everyday words. */
export interface Answer {
  finding: "found" | "nothing" | "not_checked";
  /** Something could not be checked, and may well say AI. */
  isUndecided: boolean;
  headline: string;
  detail: string;
  /** For the badge, with at most one caveat. */
  short: string;
  caveat: string | null;
  /** The warnings that are not mere details. */
  notes: string[];
  tone: Tone;
  icon: "alert" | "verified" | "caution" | "none" | "labelled" | "unverifiable";
  mark: Mark;
  /** Four characters at most. */
  toolbar: string;
  /** The figure that the badge gives. */
  share: number | null;
}

export type Tone = "alert" | "verified" | "caution" | "none";

/** What the mark on a picture says. */
export type Mark = "generated" | "edited" | "signed" | "changed" | "possibly" | "resembles";

export interface Exhibit {
  title: string;
  facts: [string, string][];
  /** Who would be asked, if the reader chose to look it up. */
  hosts: string[];
  /** How its passage is highlighted, if it is about one. */
  state: Highlight | null;
  ranges: [number, number][];
  /** From the last step backwards. Each is followed by its own ingredients. */
  history: Step[];
  /** The rows that a reader sees at once, in everyday words. All else is a detail. */
  summary: [string, string][];
  /** Its signer and its result, to stand over its passage in the side panel. */
  byline: [string, string] | null;
}

export type Highlight = "verified" | "edited" | "invalid" | "unverifiable" | "labelled" | "doubted";

/** One entry of a timeline. */
export interface Step {
  depth: number;
  title: string;
  standing: Standing | null;
  /** The standing, in words. */
  note: string;
  facts: [string, string][];
  /** Its name among the subject's thumbnails, and its caption. */
  thumbnail: [string, string] | null;
}

/** A chunk, or the text that an exhibit is about. */
export interface Passage {
  highlight: Highlight | null;
  spans: Span[];
  note?: PassageNote;
  /** Its signature fails, so its provider's name is only the page's word. */
  isClaimed?: boolean;
  /** Set if it may not be shown as signed: the words that raise the doubt. */
  doubted?: Span[];
  changed?: Span[];
  diff?: DiffPiece[];
}

export type Span = [number, number];

/** It names a passage better than its state does. */
export type PassageNote =
  "altered_presentation" | "not_shown" | "not_judged" | "adapted" | "not_loaded";

export type DiffPiece = [DiffKind, string];

export type DiffKind = "kept" | "removed" | "added";

/** What judging wants of the next measurement. */
export interface FollowUp {
  /** Set if a passage was not measured. That result must not be shown. */
  spans: Span[] | null;
  /** Passages that are judged once they are in view. */
  waiting: Span[];
  followsScroll: boolean;
  /** Drawings that do no harm wherever the page is scrolled to. */
  excused: number[];
}

export type TranscriptEntry = Gap | EditedEntry | SignedEntry;

/** So many unverified characters, and the passages among them. */
export interface Gap {
  gap: number;
  passages: number[];
}

export interface EditedEntry {
  passage: number;
  diff: DiffPiece[];
}

export interface SignedEntry {
  passage: number;
  blocks: Block[];
}

export interface Block {
  span: Span;
  text: string;
}

/** An occurrence of a verified passage, with the record that a copy of it carries. */
export interface Copyable {
  passage: number;
  id: string;
  record: string;
  spans: Span[];
  /** Only if links were asked for, and one can stand for this passage. */
  link: CopiedLink | null;
}

export interface CopiedLink {
  label: string;
  address: string;
  /** For a link that other text must part from its passage, such as the rest of a code block. */
  nearAddress: string;
  /** The fragments of the links that the page already has for this record. */
  replaces: string[];
}

export interface Figure {
  /** A `data:` address of a JPEG, or None if the picture cannot be shown. */
  source: string | null;
  caption: string;
}

export interface Tile {
  html: string;
  tally: Tally;
}

export interface Review {
  passages: ReviewedPassage[];
  unread: Record<string, string>;
}

export interface ReviewedPassage {
  id: string | null;
  provider: string | null;
  /** The fragments of its signature links. */
  links: string[];
  state: ChunkState;
  objection: string | null;
  record: Record<string, unknown> | null;
  occurrences: Span[][];
}

export interface TrustResult {
  store: Record<string, unknown>;
  entries: TrustEntry[];
  isChanged: boolean;
  /** One for each provider or list that could not be had. */
  failures: string[];
  lacksLists: boolean;
  /** The date of the C2PA lists that came with the package, while they are in use. */
  packedOn: string | null;
}

/** One thing that a store trusts. `kind`, `name` and `id` select it. */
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
  /** The address of the provider's list that has this key. */
  source: string | null;
  fetched_at: string | null;
}

/** A file is `head`, `opening`, the tiles, `closing` and `tail`. A page takes the middle. */
export interface Frame {
  head: string;
  opening: string;
  closing: string;
  tail: string;
}

export interface Area {
  element?: string;
  rect: [number, number, number, number];
  radii?: number[];
}

export interface MeasuredLayout {
  viewport: [number, number, number, number];
  canvas: [number, number, number, number];
  isFramed: boolean;
  clips: Record<string, Clip>;
  layers: Layer[];
  looks: Look[];
  runs: MeasuredRun[];
  spans: MeasuredSpan[];
  partings?: number[];
  insertions: Insertion[];
  drawings: Drawing[];
}

export interface Clip {
  element?: string;
  rect: [number, number, number, number];
  radii?: number[];
  parent: number;
  axes: [boolean, boolean];
  slack?: [number, number, number, number];
}

/** What one element does to all the text inside it. */
export interface Layer {
  element?: string;
  parent: number;
  fill?: [number, number, number, number];
  stops?: [number, number, number, number][];
  isInk?: boolean;
  area?: PaintedArea;
  opacity?: number;
  strike?: [number, number, number, number];
  unusual?: Record<string, string>;
}

export interface PaintedArea {
  element?: string;
  rect: [number, number, number, number];
  radii?: number[];
  clip: number;
}

export interface Look {
  element?: string;
  layer: number;
  clip: number;
  ink: [number, number, number, number];
  spacing?: [number, number];
  casing?: string;
  isCode?: boolean;
  isRtl?: boolean;
  isReversed?: boolean;
  writingMode?: string;
  isPicture?: boolean;
  flow?: "code" | "cell" | "columns";
  skipped?: "folded" | "deferred" | "hidden";
  variants?: number[];
}

export type MeasuredRun = [number, number, number, [number, number, number, number][]];

export type MeasuredSpan = [number, number, number, number];

/** What the text does not hold, but the page sets in its flow. */
export interface Insertion {
  element?: string;
  offset: number;
  kind:
    | "before"
    | "after"
    | "marker"
    | "icon"
    | "ruby"
    | "element"
    | "checkbox"
    | "control"
    | "frame";
  text: string;
  isBlock: boolean;
  isSpaced: boolean;
  touches?: boolean;
}

/** Something else that puts paint on the lines of some runs. */
export interface Drawing {
  element?: string;
  runs: number[];
  clip: number;
  rect: [number, number, number, number];
  area: number;
  opacity: number;
  colours: [number, number, number, number][];
  text?: string;
  bears?: "paint" | "words";
  css?: string;
  place: "behind" | "between" | "across";
  sheet?: Sheet;
}

export interface Sheet {
  isPainted: boolean;
  stays: boolean;
  isDialog: boolean;
  window: [number, number, number, number];
}
