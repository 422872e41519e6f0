/** Every message in the extension, by direction. */

import type { Entry } from "../../web/src/page/transcript.ts";
import type { Call, PageOptions, TrustEdit, TrustResult } from "../../web/src/python/commands.ts";
import type { Outcome, Verdict } from "../../web/src/ui/outcome.ts";

/** What a content script may ask. It shares a process with the page, so nothing here changes trust. */
export interface FromContent {
  found(): void;
  prepare(manifests: string): string;
  verify(request: { page: string; options: PageOptions }): string;
  changed(): void;
}

/** What only the extension's own pages may ask. */
export interface FromExtensionPage {
  changeTrust(edit: TrustEdit): TrustResult;
  /** The parts are in Base64. */
  runOnFile(call: Omit<Call, "parts"> & { parts: string[] }): string;
  switchSite(change: { site: string; off: boolean }): void;
}

export type ToContent = "trustChanged" | "switchedOff" | "switchedOn" | "toolbar";

export interface ToolbarState {
  text: string;
  title: string;
  colour: string;
}

/** The popup connects to every frame of its tab, and each frame with provenance answers. */
export interface ToPopup {
  frame: string;
  isTop: boolean;
  host: string;
  outcome: Outcome;
  isHighlighting: boolean;
}
export type FromPopup = { frame: string } & (
  | { reveal: number }
  | { highlights: boolean }
  | { lookUp: string[] }
  | { transcript: true }
);

/** The signed-text view connects as the popup does, and asks one frame for its transcript. */
export interface ToSignedView {
  host: string;
  outcome: Verdict;
  entries: Entry[];
}

export interface ImageRequest {
  url: string;
  tabId: number;
  frameId: number;
}

type Requests = FromContent & FromExtensionPage;
export type Reply = { value: unknown } | { error: string };

export async function ask<Name extends keyof Requests>(
  name: Name,
  ...[argument]: Parameters<Requests[Name]>
): Promise<ReturnType<Requests[Name]>> {
  const reply: Reply = await chrome.runtime.sendMessage({ name, argument });
  if ("error" in reply) throw new Error(reply.error);
  return reply.value as ReturnType<Requests[Name]>;
}
