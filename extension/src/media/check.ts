/** Checks one file for a frame: from the page's cache if the page may read it, or else afresh. */

import { toBase64 } from "../../../web/src/base64.ts";
import type { Lookups, Result } from "../../../web/src/python/wire.ts";
import { type Phase, shownResultOf } from "../../../web/src/ui/phase.ts";
import * as words from "../../../web/src/words/media.ts";
import { ask, type HeldFile, type MediaRequest, type Thumbnail } from "../messages.ts";
import { cacheFor, fetchMedia, isInMemory, type MediaFile, type StoredFile } from "./bytes.ts";
import type { Source } from "./elements.ts";
import { failureOf, Unread } from "./failure.ts";
import { isPlainPicture } from "./sniff.ts";

/** A message is copied several times on its way. */
const PIECE_BYTES = 3 * 2 ** 18;

export interface Checked {
  /** Null where a quick look found no sign of credentials or a label. */
  phase: Phase | null;
  thumbnail?: Thumbnail | undefined;
  replies?: Lookups["replies"];
  content?: Blob | undefined;
  /** It failed in a way that may pass. */
  mayPass?: boolean | undefined;
  isNegotiated?: boolean | undefined;
}

/** With `always`, even a file without a sign of credentials gets a report. */
export async function check(
  source: Source,
  always: boolean,
  lookups: Lookups,
  isRetry: boolean,
  original?: MediaRequest["original"],
): Promise<Checked> {
  const [isImage, shownAs] = [source.kind === "image", source.shownAs];
  try {
    const file = await readInPage(source, isRetry);
    if (file && isInMemory(file) && !always && !shownAs && (await isPlainPicture(file)))
      return { phase: null, isNegotiated: file.isNegotiated };
    const from = file ? await upload(file) : { url: source.url };
    const reply = await ask("checkMedia", {
      from,
      original,
      shownAs,
      isImage,
      always,
      isRetry,
      lookups,
    });
    if ("reason" in reply) throw new Unread(reply.reason, reply.mayPass);
    const { thumbnail, isNegotiated = file?.isNegotiated } = reply;
    const result: Result | null = reply.result && JSON.parse(reply.result);
    if (!result || (result.answer.finding === "nothing" && !always))
      return { phase: null, isNegotiated };
    const content = file && isImage ? new Blob([file.data]) : undefined;
    const { replies } = result;
    return { phase: shownResultOf(result, ""), thumbnail, replies, content, isNegotiated };
  } catch (error) {
    const { reason, mayPass } = failureOf(error);
    return { phase: { kind: "error", message: reason }, mayPass };
  }
}

async function readInPage(
  { url, kind, element }: Source,
  isRetry: boolean,
): Promise<MediaFile | StoredFile | undefined> {
  const isShared = Boolean((element as HTMLImageElement | undefined)?.crossOrigin);
  const isOwn = /^(data|blob):/.test(url) || (/^http/.test(url) && new URL(url).origin === origin);
  if (!isOwn && !isShared) return undefined;
  return fetchMedia(url, kind === "image", { cache: cacheFor(isRetry) }).catch((error) => {
    if (error.name !== "TypeError") throw error;
    if (url.startsWith("blob:")) throw new Unread(words.stream());
    return undefined; // the page's policy forbids it, or it redirects to another origin
  });
}

async function upload({ data, type, link }: MediaFile | StoredFile): Promise<HeldFile> {
  const id = crypto.getRandomValues(new Uint32Array(4)).join();
  const size = "size" in data ? data.size : data.length;
  for (let start = 0; start < size; start += PIECE_BYTES) {
    const piece = data.slice(start, start + PIECE_BYTES);
    const bytes = "size" in piece ? new Uint8Array(await piece.arrayBuffer()) : piece;
    await ask("mediaPiece", { id, piece: toBase64(bytes) });
  }
  return { id, size, type, link };
}
