/** Fetches what may be a copy's original: its ends, and all of it only if they show a sign. */

import { ORIGINAL_ENDS } from "../../../web/src/limits.json";
import { concatenate, MOST_DOCUMENT_BYTES } from "../../../web/src/streams.ts";
import * as words from "../../../web/src/words/media.ts";
import { fileIn, type MediaFile, patienceFor } from "../media/bytes.ts";
import { abridged } from "../media/ends.ts";
import { Unread } from "../media/failure.ts";
import { mayHoldProvenance } from "../media/sniff.ts";
import { isWholePicture } from "../media/whole.ts";
import { covers, siteOf } from "../sites.ts";
import type { Origin } from "./origin.ts";

const HEAD_BYTES = 0.75 * ORIGINAL_ENDS;
const TAIL_BYTES = ORIGINAL_ENDS - HEAD_BYTES;
/** Most addresses are guesses, so it is no news that nothing stands at one. */
const NOT_SERVED = [400, 403, 404, 410, 416];
const NO_PICTURE = /^(text\/html|video\/|audio\/)/i;
const PICTURE = /^(\xff\xd8\xff|\x89PNG|RIFF.{4}WEBP|GIF8|.{4}ftypavi[fs])/s;
/** The formats in which a missing end is certain. */
const ENDED = /^(\xff\xd8\xff|\x89PNG|RIFF)/;

interface Part extends MediaFile {
  /** Of the whole file. */
  size: number;
}

/** Undefined where no picture with a sign of provenance stands there. */
export async function fetchOriginal(
  address: string,
  isRetry: boolean,
  origin: Origin,
): Promise<MediaFile | undefined> {
  if (!/^https?:/.test(address)) return undefined;
  const cache = origin.isPrivate ? "no-store" : isRetry ? "reload" : "default";
  const get = (range?: string) => fetchPart(address, range, cache, origin);
  let file = await get(`0-${HEAD_BYTES - 1}`);
  if (!file || !PICTURE.test(startOf(file))) return undefined;
  if (!isAll(file) && Number.isFinite(file.size)) {
    const { data: head, size } = file;
    const tail = await get(`${Math.max(head.length, size - TAIL_BYTES)}-${size - 1}`);
    if (tail && isAll(tail)) file = tail;
    else if (tail && head.length + tail.data.length === size)
      file = { ...file, data: concatenate([head, tail.data]) };
    else {
      const data = tail && abridged(head, tail.data, size);
      if (data && !(await mayHoldProvenance({ ...file, data }))) return undefined;
      if (size > MOST_DOCUMENT_BYTES) throw new Unread(words.tooLarge());
    }
  }
  if (!isAll(file)) file = await get();
  if (!file || (await mayHoldProvenance(file))) return file;
  if (ENDED.test(startOf(file)) && !isWholePicture(file.data)) throw new Unread(words.cutShort());
  return undefined;
}

async function fetchPart(
  address: string,
  range: string | undefined,
  cache: RequestCache,
  origin: Origin,
): Promise<Part | undefined> {
  const response = await fetch(address, {
    headers: { accept: "*/*", ...(range && { range: `bytes=${range}` }) },
    cache,
    credentials: "omit",
    referrerPolicy: "no-referrer",
    redirect: "manual", // a browser does not tell where it leads without going there
    signal: patienceFor(true),
  });
  const { type, status, ok, headers } = response;
  const isNothing = type === "opaqueredirect" || NOT_SERVED.includes(status);
  const isBarred = NO_PICTURE.test(headers.get("content-type") ?? "") || !mayShow(origin, response);
  if (isNothing || (ok && isBarred)) {
    await response.body?.cancel();
    return undefined;
  }
  const file = await fileIn(response, MOST_DOCUMENT_BYTES);
  const whole = /\/(\d+)$/.exec(headers.get("content-range") ?? "")?.[1] ?? Infinity;
  return { ...file, size: status === 206 ? Number(whole) : file.data.length };
}

/** A host can forbid other sites to show a file, and the browser exempts extensions from that. */
function mayShow({ url: page = "" }: Origin, { url, headers }: Response): boolean {
  const policy = headers.get("cross-origin-resource-policy");
  if (policy === "same-site") return covers(siteOf(page).replace(/^www\./, ""), siteOf(url));
  return policy !== "same-origin" || page.startsWith(`${new URL(url).origin}/`);
}

function isAll({ data, size }: Part): boolean {
  return data.length === size;
}

function startOf({ data }: MediaFile): string {
  return String.fromCharCode(...data.subarray(0, 12));
}
