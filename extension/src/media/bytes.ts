/** Reads a media file again, and looks at whether Python is needed for it. */

import { IMAGE_SECONDS, MEDIA_SECONDS } from "../../../web/src/limits.json";
import { MOST_MEDIA_BYTES, readAtMost } from "../../../web/src/streams.ts";
import { strings } from "../../../web/src/ui/strings.ts";

export interface MediaFile {
  data: Uint8Array<ArrayBuffer>;
  type: string;
  /** The `Link` header, which can name a manifest. */
  link: string;
}

/** As an `img` asks. A server that converts pictures would give another file to anything else. */
const ACCEPT_IMAGES = "image/avif,image/webp,image/apng,image/svg+xml,image/*,*/*;q=0.8";
/** A store, a store in SVG, and the XMP that names a remote one. */
const SIGNS = ["jumdc2pa", "c2pa:manifest", "dcterms:provenance"].map((sign) =>
  new TextEncoder().encode(sign),
);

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
  if (!response.ok) throw new Error(strings.media.unreadable(response.status));
  return {
    data: await readAtMost(response, MOST_MEDIA_BYTES),
    type: response.headers.get("content-type") ?? "",
    link: response.headers.get("link") ?? "",
  };
}

export function mayHoldCredentials({ data, link }: MediaFile): boolean {
  return /c2pa-manifest/i.test(link) || SIGNS.some((sign) => includes(data, sign));
}

function includes(data: Uint8Array, sign: Uint8Array): boolean {
  const first = sign[0] ?? 0;
  for (let at = data.indexOf(first); at >= 0; at = data.indexOf(first, at + 1)) {
    if (data[at + 1] === sign[1] && sign.every((byte, index) => data[at + index] === byte))
      return true;
  }
  return false;
}
