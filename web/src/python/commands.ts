/** The commands of `aicpm._browser.commands`, and what they return. */

import type { ChunkState, Report } from "../report.ts";

export type Span = [start: number, end: number];
export type Tone = "verified" | "caution" | "alert" | "none";

/** Where a chunk stands, in UTF-16 units of the text that was read. */
export interface Passage {
  state: ChunkState;
  spans: Span[];
}

export interface Result {
  report: Report;
  tone: Tone;
  passages: Passage[];
}

export interface TrustEntry {
  kind: string;
  name: string;
  id: string;
  label: string;
  fingerprint: string;
  not_before: string | null;
  not_after: string | null;
  revoked: boolean;
}

export type TrustEdit =
  | { action: "list" }
  | { action: "pin"; kind: string; name: string; key: string; key_id: string }
  | { action: "revoke" | "remove"; kind: string; name: string; id: string }
  | { action: "merge"; source: string };

export interface TrustResult {
  store: object;
  entries: TrustEntry[];
}

export interface Call {
  command: "verifyPage" | "renderFile" | "verifyFile" | "changeTrust";
  options: {
    /** The store as JSON text, since only Python parses it. */
    trust?: string | undefined;
    edit?: TrustEdit;
    name?: string;
    mediaType?: string;
    encoding?: string;
  };
  parts: (string | Uint8Array)[];
}

/** Resolves to JSON text, which crosses workers and extension messages cheaply. */
export type Run = (call: Call) => Promise<string>;
