/** Every message in the extension, by direction. */

import type { Copy, Form } from "../../web/src/copy/copy.ts";
import type { Translation } from "../../web/src/language.ts";
import type { Entry } from "../../web/src/page/transcript.ts";
import type {
  Lookups,
  PageOptions,
  ShownAs,
  TrustEdit,
  TrustResult,
} from "../../web/src/python/wire.ts";
import type { Phase, ShownResult } from "../../web/src/ui/phase.ts";
import type { Option } from "./settings.ts";

/** What a content script may ask. It shares a process with the page, so it chooses nothing that is trusted. */
export interface FromContent {
  /** A page that is still loading has provenance, or the reader of such a page reaches for a link. */
  expected(): void;
  found(): void;
  prepare(manifests: string): string;
  verify(request: { page: string; options: PageOptions }): string;
  changed(): void;
  /** Null for English. */
  translation(): Translation | null;
  /** Provenance is in front of the reader. False if no Python runs that could be kept. */
  keepPython(): boolean;
  /** In Base64, like a piece. */
  fetchOwn(url: string): string;
  mediaPiece(part: { id: string; piece: string }): void;
  checkMedia(request: MediaRequest): MediaReply | Failure;
  /** Null where no picture with a sign of provenance stands there. */
  readOriginal(request: { address: string; isRetry: boolean }): HeldFile | Failure | null;
  checksAllImages(): boolean;
  /** C2PA's own lists, and only into a store that has no anchors. */
  getLists(): void;
  openSidePanel(): void;
}

/** What only the extension's own pages may ask. */
export interface FromExtensionPage {
  changeTrust(edit: TrustEdit): TrustResult;
  /** False if the store has changed again since. */
  undoTrust(change: TrustChange): boolean;
  verifySample(request: { page: string; trust: string }): string;
  switchOption(change: { name: Option; on: boolean }): void;
  /** Empty for none. */
  setResolver(address: string): void;
  switchSite(change: { site: string; off: boolean }): void;
}

/** The stored text of the trust store. */
export interface TrustChange {
  before: string | undefined;
  after: string;
}

export type ToContent =
  "trustChanged" | "switchedOff" | "switchedOn" | "toolbar" | "copy" | "copyLinks";

export interface ToolbarState {
  text: string;
  title: string;
  colour: string;
  /** It says less than a number of AI pictures would. */
  givesWay?: boolean;
}

/** The popup connects to every frame of its tab, and each frame with provenance answers. */
export interface ToPopup {
  frame: string;
  isTop: boolean;
  host: string;
  phase: Phase;
  isHighlighting: boolean;
  /** What the phase is about. */
  route: string;
}

/** The frame is being removed, or its site is switched off. */
export interface Gone {
  frame: string;
  isGone: true;
}

export type FromPopup = { frame: string } & (
  | { reveal: number }
  | { highlights: boolean }
  | { lookUp: string[] }
  | { transcript: true }
  | { follow: true }
  | { copy: Form }
  | { retry: true }
);

/** The popup has the focus, so it writes to the clipboard itself. */
export interface Copied {
  copy: Copy;
}

/** After `follow`: the first passage on the screen, whenever that changes. */
export interface InView {
  frame: string;
  inView: number;
}

/** The side panel and the signed-text view connect as the popup does, and ask for transcripts. */
export interface ToSignedView {
  frame: string;
  host: string;
  phase: ShownResult;
  entries: Entry[];
}

export type MediaKind = "image" | "video" | "audio" | "pdf";
/** Whether the page shows the picture that was checked. */
export type PixelMatch = "same" | "differs" | "unknown";

/** A file that the background holds for the next request. */
export interface HeldFile {
  id: string;
  size: number;
  type: string;
  link: string;
}

export interface MediaRequest {
  from: { url: string } | HeldFile;
  original: { address: string; file: HeldFile } | undefined;
  shownAs: ShownAs | undefined;
  isImage: boolean;
  always: boolean;
  isRetry: boolean;
  lookups: Lookups;
}

export interface Failure {
  reason: string;
  /** Asking again soon may help. */
  mayPass: boolean;
}

export interface Thumbnail {
  url: string;
  /** Width over height, of the whole picture. */
  shape: number | null;
}

export interface MediaReply {
  /** Null where a quick look finds no sign of credentials. */
  result: string | null;
  thumbnail?: Thumbnail | undefined;
  isNegotiated: boolean | undefined;
}

export interface Picked {
  id: string;
  url: string;
  isInPage: boolean;
}

/** A frame answers `view` by connecting under that name, and then sends its `MediaState`. */
export type ToMedia = { pick: Picked } | { view: string; checksAll: boolean };

export interface MediaItem {
  id: string;
  kind: MediaKind;
  name: string;
  host: string;
  /** Null while it is only offered. */
  phase: Phase | null;
  thumbnail: string | undefined;
  pixelMatch: PixelMatch;
  /** The page itself could not load it, so it is never fetched. */
  isBroken?: true;
  /** Another host, which may have its original and has not been asked. */
  originalOn?: string | undefined;
}

export interface MediaState {
  items: MediaItem[];
  /** The first images without credentials, for which a resolver can be asked. */
  unsigned: MediaItem[];
  /** The images without credentials, those still to be checked, and those that were not reached. */
  plain: number;
  pending: number;
  unseen: number;
  /** For each picture whose original may stand on another host, that host. */
  elsewhere: string[];
  unreadFrames: number;
  /** Rises whenever a frame inside this one comes, loads or goes. */
  frameChanges: number;
  hasOtherProvenance: boolean;
}

/** Check this one, asking these hosts. Or ask that host for the originals that it may have. */
export type FromMediaView = { id: string; hosts?: string[] } | { originalsOn: string };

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

export function wasCutOff({ message }: Error): boolean {
  return /channel closed|port closed|Receiving end|unloaded/i.test(message);
}

/** For what may safely be done twice. The browser may shut the background down in mid-call. */
export const insist: typeof ask = (name, ...argument) =>
  ask(name, ...argument).catch((error: Error) => {
    if (!wasCutOff(error)) throw error;
    return ask(name, ...argument);
  });
