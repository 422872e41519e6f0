/** Checks the media files that frames send or name. */

import { toBase64 } from "../../../web/src/base64.ts";
import { THUMBNAIL_BYTES } from "../../../web/src/limits.json";
import * as words from "../../../web/src/words/media.ts";
import { consented } from "../consent.ts";
import {
  cacheFor,
  fetchMedia,
  isInMemory,
  type MediaFile,
  type StoredFile,
} from "../media/bytes.ts";
import { failureOf, Unread } from "../media/failure.ts";
import { isPlainPicture } from "../media/sniff.ts";
import type { FromContent, HeldFile, MediaRequest, Thumbnail } from "../messages.ts";
import { loadSettings } from "../settings.ts";
import type { Origin } from "./origin.ts";
import { fetchOriginal } from "./originals.ts";
import { runFor } from "./python.ts";
import { addPiece, uploaded } from "./uploads.ts";

const THUMBNAIL_SIDE = 320;
const SCRIPT = { id: "media", js: ["media.js"], allFrames: true };

/** The bytes stay here, so that another site's file never enters the page's process. */
export async function readOriginal(
  { address, isRetry }: Parameters<FromContent["readOriginal"]>[0],
  origin: Origin,
): Promise<ReturnType<FromContent["readOriginal"]>> {
  try {
    const file = await fetchOriginal(address, isRetry, origin);
    if (!file) return null;
    const id = crypto.randomUUID();
    await addPiece(id, file.data, origin.isPrivate);
    return { id, size: file.data.length, type: file.type, link: file.link };
  } catch (error) {
    return failureOf(error);
  }
}

export async function checkMedia(
  { from, original, shownAs, isImage, always, isRetry, lookups }: MediaRequest,
  origin: Origin,
): Promise<ReturnType<FromContent["checkMedia"]>> {
  let file: MediaFile | StoredFile;
  let larger: Uint8Array[];
  try {
    larger = original ? [await bytesOf(original.file)] : [];
    file = await ("url" in from
      ? download(from.url, isImage, isRetry, origin)
      : held(from, isImage));
  } catch (error) {
    return failureOf(error);
  }
  const { isNegotiated } = file;
  const picture = isInMemory(file) ? file : undefined;
  if (picture && !always && !shownAs && (await isPlainPicture(picture)))
    return { result: null, isNegotiated };
  const { trust, resolver } = await loadSettings();
  const isLabelled = /^(image|video|audio)\/|^application\/pdf/i.test(file.type);
  const declared = isLabelled ? file.type : "application/octet-stream";
  const mediaType = isImage ? "image/*" : declared;
  const [ask, replies] = [await consented(lookups.ask), lookups.replies];
  const result = await runFor(`media ${origin.tabId}`, {
    command: "verifyFile",
    options: {
      trust,
      resolver,
      ask,
      replies,
      mediaType,
      url: origin.url,
      link: file.link,
      ...(shownAs && { shownAs }),
      ...(original && { original: original.address }),
    },
    parts: [picture?.data ?? "", "", "", "", ...larger],
    file: isInMemory(file) ? undefined : file.data,
  });
  return { result, thumbnail: picture && (await thumbnailOf(picture)), isNegotiated };
}

/** The option that checks every page's images. A browser forgets such scripts on an update. */
export async function applyImageOption(): Promise<void> {
  await navigator.locks.request("scripts", async () => {
    await chrome.scripting.unregisterContentScripts();
    const matches = ["http://*/*", "https://*/*"];
    const { checksAllImages } = await loadSettings();
    if (checksAllImages) await chrome.scripting.registerContentScripts([{ ...SCRIPT, matches }]);
  });
}

async function held(file: HeldFile, isImage: boolean): Promise<MediaFile | StoredFile> {
  const { type, link } = file;
  return isImage
    ? { type, link, data: await bytesOf(file) }
    : { type, link, data: await uploaded(file) };
}

async function bytesOf(file: HeldFile): Promise<MediaFile["data"]> {
  return new Uint8Array(await (await uploaded(file)).arrayBuffer());
}

function download(
  url: string,
  isImage: boolean,
  isRetry: boolean,
  origin: Origin,
): Promise<MediaFile | StoredFile> {
  const schemes = origin.url?.startsWith("file:") ? /^(https?|data|file):/ : /^(https?|data):/;
  if (!schemes.test(url)) throw new Unread(words.noAccess());
  // This cache is the ordinary profile's, where a private window must leave nothing.
  const cache = origin.isPrivate ? "no-store" : cacheFor(isRetry);
  return fetchMedia(url, isImage, { cache, credentials: "omit", referrerPolicy: "no-referrer" });
}

/** Drawn from the bytes that were checked, and not from the page. */
async function thumbnailOf({ data, type }: MediaFile): Promise<Thumbnail | undefined> {
  if (/^image\/svg\+xml/i.test(type)) {
    if (data.length > THUMBNAIL_BYTES) return undefined;
    return { url: `data:image/svg+xml;base64,${toBase64(data)}`, shape: null };
  }
  const bitmap = await createImageBitmap(new Blob([data])).catch(() => undefined);
  if (!bitmap) return undefined;
  const { width, height } = bitmap;
  const side = (length: number) =>
    Math.ceil(length * Math.min(1, THUMBNAIL_SIDE / Math.max(width, height)));
  const canvas = new OffscreenCanvas(side(width), side(height));
  canvas.getContext("2d")?.drawImage(bitmap, 0, 0, canvas.width, canvas.height);
  bitmap.close();
  const small = await canvas.convertToBlob({ type: "image/webp" });
  const encoded = toBase64(new Uint8Array(await small.arrayBuffer()));
  return { url: `data:${small.type};base64,${encoded}`, shape: width / height };
}
