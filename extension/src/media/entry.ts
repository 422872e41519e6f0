/** What is known of one address, and how that is told to the popup. */

import { PAGE_IMAGES, UNSIGNED_IMAGES } from "../../../web/src/limits.json";
import * as words from "../../../web/src/words/media.ts";
import type { MediaItem, MediaState, PixelMatch } from "../messages.ts";
import type { Checked } from "./check.ts";
import { type Found, isUnread, nameOf, type Source } from "./elements.ts";
import { isBeside } from "./follow.ts";

/** One address. Several elements may show it. */
export interface Entry {
  id: string;
  source: Source;
  stage: "offered" | "waiting" | "running" | "resting" | "done";
  retries: number;
  /** The reader asked about this one, so it is listed whatever is found. */
  isPicked: boolean;
  checked?: Checked;
  /** Where its original may stand, and has not been asked for. */
  unasked: string[];
  /** Its own origin may be asked for its original, and so may the hosts that the reader named. */
  isFollowed: boolean;
  hosts: string[];
  shownBy: Map<Element, PixelMatch>;
}

/** The picture in a card is no picture of the page. */
export const ownCopies = new WeakSet<Element>();

/** A copy counts as plain only once its original has been looked for. */
export function stateOf(
  entries: Entry[],
  found: Found,
): Omit<MediaState, "frameChanges" | "hasOtherProvenance"> {
  const silent = entries.filter(({ checked }) => checked?.phase === null);
  const plain = silent.filter(({ unasked }) => !unasked.length);
  const copies = silent.filter(({ unasked }) => unasked.length);
  const unfollowed = copies.filter(({ stage }) => stage === "done").length;
  const open = entries.filter(({ stage, checked }) => stage !== "offered" && !checked).length;
  const beyond = entries
    .slice(PAGE_IMAGES)
    .filter(({ stage, checked }) => stage === "waiting" && !checked).length;
  return {
    items: [
      ...entries.flatMap((entry) => itemOf(entry) ?? []),
      ...[...found.broken].slice(0, PAGE_IMAGES).map(brokenItem),
    ],
    unsigned: plain
      .filter(({ isPicked }) => !isPicked)
      .slice(0, UNSIGNED_IMAGES)
      .map((entry) => ({
        ...aboutOf(entry),
        phase: null,
        thumbnail: undefined,
        pixelMatch: "unknown",
      })),
    plain: plain.length,
    pending: open - beyond + copies.length - unfollowed,
    unseen: found.loading.length + found.deferred + beyond + unfollowed,
    elsewhere: entries.flatMap((entry) => originalOn(entry) ?? []),
    unreadFrames: found.frames.filter(isUnread).length,
  };
}

export function originalOn({ source, stage, unasked }: Entry): string | undefined {
  const address = stage === "done" && unasked.find((other) => !isBeside(source, other));
  return address ? new URL(address).host : undefined;
}

/** Ordinary pictures are only counted. One element that shows something else speaks for all. */
export function itemOf(entry: Entry): MediaItem | undefined {
  const { stage, isPicked, checked, shownBy } = entry;
  const isListed = stage === "offered" || isPicked || Boolean(checked?.phase);
  if (!isListed) return undefined;
  const seen = [...shownBy.values()];
  const isSame = seen.length > 0 && seen.every((pixelMatch) => pixelMatch === "same");
  return {
    ...aboutOf(entry),
    phase: checked?.phase ?? (stage === "offered" ? null : { kind: "checking" }),
    thumbnail: checked?.thumbnail?.url,
    originalOn: originalOn(entry),
    pixelMatch: seen.includes("differs") ? "differs" : isSame ? "same" : "unknown",
  };
}

function brokenItem(url: string, index: number): MediaItem {
  return {
    ...aboutOf({ id: `broken ${index}`, source: { url, kind: "image" } }),
    phase: { kind: "error", message: words.broken() },
    thumbnail: undefined,
    pixelMatch: "unknown",
    isBroken: true,
  };
}

function aboutOf({
  id,
  source,
}: Pick<Entry, "id" | "source">): Pick<MediaItem, "id" | "kind" | "name" | "host"> {
  const host =
    /^http/.test(source.url) && URL.canParse(source.url) ? new URL(source.url).hostname : "";
  return { id, kind: source.kind, name: nameOf(source), host };
}
