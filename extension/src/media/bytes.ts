/** Reads a media file again. */

import { IMAGE_SECONDS, MEDIA_SECONDS } from "../../../web/src/limits.json";
import { MOST_MEDIA_BYTES, readAtMost } from "../../../web/src/streams.ts";
import * as words from "../../../web/src/words/media.ts";

export interface MediaFile {
  data: Uint8Array<ArrayBuffer>;
  type: string;
  /** The `Link` header, which can name a manifest. */
  link: string;
}

export class PassingFailure extends Error {}

/** Whether asking again soon may help. `fetch` fails with a TypeError when the network does. */
export function isPassing(error: Error): boolean {
  return error instanceof PassingFailure || /^(Type|Timeout|Abort)Error$/.test(error.name);
}

/** As an `img` asks. A server that converts pictures would give another file to anything else. */
const ACCEPT_IMAGES = "image/avif,image/webp,image/apng,image/svg+xml,image/*,*/*;q=0.8";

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
  const Failure = status >= 500 || status === 408 || status === 429 ? PassingFailure : Error;
  if (!ok) throw new Failure(words.unreadable({ status: `${status}` }));
  return {
    data: await readAtMost(response, MOST_MEDIA_BYTES),
    type: response.headers.get("content-type") ?? "",
    link: response.headers.get("link") ?? "",
  };
}
