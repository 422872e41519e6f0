/** Reads a media file again. */

import { IMAGE_SECONDS, MEDIA_SECONDS } from "../../../web/src/limits.json";
import { MOST_MEDIA_BYTES, readAtMost } from "../../../web/src/streams.ts";
import * as words from "../../../web/src/words/media.ts";
import { Unread } from "./failure.ts";

export interface MediaFile {
  data: Uint8Array<ArrayBuffer>;
  type: string;
  /** The `Link` header, which can name a manifest. */
  link: string;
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
): Promise<MediaFile> {
  const response = await fetch(url, {
    headers: isImage ? { accept: ACCEPT_IMAGES } : {},
    signal: AbortSignal.timeout(1000 * (isImage ? IMAGE_SECONDS : MEDIA_SECONDS)),
    ...init,
  });
  const { ok, status } = response;
  const mayPass = status >= 500 || status === 408 || status === 429;
  if (!ok) throw new Unread(words.unreadable({ status: `${status}` }), mayPass);
  return {
    data: await readAtMost(response, MOST_MEDIA_BYTES),
    type: response.headers.get("content-type") ?? "",
    link: response.headers.get("link") ?? "",
  };
}
