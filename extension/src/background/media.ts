/** Checks the media files that frames send or name. */

import { fromBase64, toBase64 } from "../../../web/src/base64.ts";
import { THUMBNAIL_BYTES } from "../../../web/src/limits.json";
import { concatenate, MOST_MEDIA_BYTES } from "../../../web/src/streams.ts";
import * as words from "../../../web/src/words/media.ts";
import { consented } from "../consent.ts";
import { cacheFor, fetchMedia, type MediaFile } from "../media/bytes.ts";
import { failureOf, Unread } from "../media/failure.ts";
import { isPlainPicture } from "../media/sniff.ts";
import type { FromContent, HeldFile, MediaRequest, Thumbnail } from "../messages.ts";
import { loadSettings } from "../settings.ts";
import type { Origin } from "./origin.ts";
import { fetchOriginal } from "./originals.ts";
import { runFor } from "./python.ts";

const UPLOAD_LIFETIME_MS = 120_000;
const THUMBNAIL_SIDE = 320;
const SCRIPT = { id: "media", js: ["media.js"], allFrames: true };

const uploads = new Map<string, Uint8Array[]>();

export function addPiece(id: string, piece: string): void {
  hold(id, fromBase64(piece));
}

function hold(id: string, piece: Uint8Array): void {
  const pieces = uploads.get(id) ?? [];
  if (!pieces.length) setTimeout(() => uploads.delete(id), UPLOAD_LIFETIME_MS);
  uploads.set(id, [...pieces, piece]);
}

/** The bytes stay here, so that another site's file never enters the page's process. */
export async function readOriginal(
  { address, isRetry }: Parameters<FromContent["readOriginal"]>[0],
  origin: Origin,
): Promise<ReturnType<FromContent["readOriginal"]>> {
  try {
    const file = await fetchOriginal(address, isRetry, origin);
    if (!file) return null;
    const id = crypto.randomUUID();
    hold(id, file.data);
    return { id, size: file.data.length, type: file.type, link: file.link };
  } catch (error) {
    return failureOf(error);
  }
}

export async function checkMedia(
  { from, original, shownAs, isImage, always, isRetry, lookups }: MediaRequest,
  origin: Origin,
): Promise<ReturnType<FromContent["checkMedia"]>> {
  let file: MediaFile;
  let larger: Uint8Array[];
  try {
    larger = original ? [uploaded(original.file).data] : [];
    file = "url" in from ? await download(from.url, isImage, isRetry, origin) : uploaded(from);
  } catch (error) {
    return failureOf(error);
  }
  const { isNegotiated } = file;
  if (!always && !shownAs && (await isPlainPicture(file))) return { result: null, isNegotiated };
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
    parts: [file.data, "", "", "", ...larger],
  });
  return { result, thumbnail: await thumbnailOf(file), isNegotiated };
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

function uploaded({ id, size, type, link }: HeldFile): MediaFile {
  const data = concatenate(uploads.get(id) ?? []);
  uploads.delete(id);
  // The browser may have shut the background down between two pieces.
  if (data.length !== size || size > MOST_MEDIA_BYTES) throw new Unread(words.interrupted(), true);
  return { data, type, link };
}

function download(
  url: string,
  isImage: boolean,
  isRetry: boolean,
  origin: Origin,
): Promise<MediaFile> {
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
