/** Reads a media file again. */

import { IMAGE_SECONDS, MEDIA_SECONDS } from "../../../web/src/limits.json";
import { MOST_MEDIA_BYTES, readAtMost } from "../../../web/src/streams.ts";
import * as words from "../../../web/src/words/media.ts";
import { Unread } from "./failure.ts";

export interface MediaFile extends Served {
  data: Uint8Array<ArrayBuffer>;
}

/** Video, audio or a PDF, which may be too large for memory. */
export interface StoredFile extends Served {
  data: Blob;
}

interface Served {
  type: string;
  /** The `Link` header, which can name a manifest. */
  link: string;
  /** The server gives another file to those who accept other formats. */
  isNegotiated?: boolean;
}

/** As an `img` asks. A server that converts pictures would give another file to anything else. */
const ACCEPT_IMAGES = "image/avif,image/webp,image/apng,image/svg+xml,image/*,*/*;q=0.8";

/** The cache has what the page was given, but after a failure it may hold the refusal. */
export function cacheFor(isRetry: boolean): RequestCache {
  return isRetry ? "reload" : "force-cache";
}

export async function fetchMedia(
  url: string,
  isImage: boolean,
  init: RequestInit,
): Promise<MediaFile | StoredFile> {
  const response = await fetch(url, {
    headers: isImage ? { accept: ACCEPT_IMAGES } : {},
    signal: patienceFor(isImage),
    ...init,
  });
  if (isImage) return fileIn(response, MOST_MEDIA_BYTES);
  const served = await admit(response, MOST_MEDIA_BYTES);
  return { ...served, data: await blobOf(response, init.cache !== "no-store") };
}

export function isInMemory(file: MediaFile | StoredFile): file is MediaFile {
  return ArrayBuffer.isView(file.data);
}

/** The browser writes a long response to the disk, but cannot be told to stop at a size. */
async function blobOf(response: Response, mayStore: boolean): Promise<Blob> {
  const { headers } = response;
  const isSizeKnown = headers.has("content-length") && !headers.has("content-encoding");
  if (!isSizeKnown || !mayStore) return new Blob([await readAtMost(response, MOST_MEDIA_BYTES)]);
  const blob = await response.blob();
  if (blob.size > MOST_MEDIA_BYTES) throw new Unread(words.tooLarge());
  return blob;
}

export function patienceFor(isImage: boolean): AbortSignal {
  return AbortSignal.timeout(1000 * (isImage ? IMAGE_SECONDS : MEDIA_SECONDS));
}

export async function fileIn(response: Response, mostBytes: number): Promise<MediaFile> {
  return { ...(await admit(response, mostBytes)), data: await readAtMost(response, mostBytes) };
}

async function admit(response: Response, mostBytes: number): Promise<Served> {
  const { ok, status, headers } = response;
  const mayPass = status >= 500 || status === 408 || status === 429;
  if (!ok) throw new Unread(words.unreadable({ status: `${status}` }), mayPass);
  if (Number(headers.get("content-length")) > mostBytes) {
    await response.body?.cancel();
    throw new Unread(words.tooLarge());
  }
  return {
    type: headers.get("content-type") ?? "",
    link: headers.get("link") ?? "",
    isNegotiated: /(^|,)\s*accept\s*(,|$)/i.test(headers.get("vary") ?? ""),
  };
}
