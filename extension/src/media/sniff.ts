/** A quick look at a file, so that an ordinary photo never starts Python. It decides nothing else. */

import { LABEL_BYTES, LABEL_ITEMS, LABEL_WORK } from "../../../web/src/limits.json";
import { readAtMost } from "../../../web/src/streams.ts";
import type { MediaFile } from "./bytes.ts";
import signs from "./signs.json";
import { isWholePicture } from "./whole.ts";

type Bytes = MediaFile["data"];

/** A store, a store in SVG, and the XMP that names a remote one. */
const CREDENTIALS = ["jumdc2pa", "c2pa:manifest", "dcterms:provenance"].map((sign) =>
  new TextEncoder().encode(sign),
);
const LABELS = new RegExp(signs.join("|"));
const EXTENDED_XMP = "http://ns.adobe.com/xmp/extension/\0";
/** After the marker and its length come that name, a digest, the whole length and the offset. */
const XMP_PIECE = 4 + EXTENDED_XMP.length + 32 + 4 + 4;
const TAIL_BYTES = 65_536;
const START_OF_SCAN = 0xda;

export async function isPlainPicture(file: MediaFile): Promise<boolean> {
  return isWholePicture(file.data) && !(await mayHoldProvenance(file));
}

export async function mayHoldProvenance({ data, link }: MediaFile): Promise<boolean> {
  if (/c2pa-manifest/i.test(link) || CREDENTIALS.some((sign) => includes(data, sign))) return true;
  try {
    for await (const text of metadataOf(data)) if (LABELS.test(text)) return true;
    return false;
  } catch {
    return true; // Python says what is wrong with it
  }
}

/** The pixels of the two commonest formats are passed over. */
async function* metadataOf(data: Bytes): AsyncGenerator<string> {
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const start = latin1(data.subarray(1, 4));
  if (start === "PNG") yield* pngTexts(data, view);
  else if (start.startsWith("\xd8\xff")) yield* jpegTexts(data, view);
  else yield lettersOf(data);
  const hasSamsungTrailer = latin1(data.subarray(-4)) === "SEFT";
  yield lettersOf(data.subarray(hasSamsungTrailer ? -LABEL_BYTES : -TAIL_BYTES));
}

/** Extended XMP comes in pieces, whose headers may stand in the middle of a word. */
function* jpegTexts(data: Bytes, view: DataView): Generator<string> {
  const pieces: [offset: number, text: string][] = [];
  let at = 2;
  while (at + 4 <= data.length && data[at] === 0xff && data[at + 1] !== START_OF_SCAN) {
    const segment = data.subarray(
      at,
      at + (data[at + 1] === 0xff ? 1 : 2 + view.getUint16(at + 2)),
    );
    if (latin1(segment.subarray(4, 4 + EXTENDED_XMP.length)) === EXTENDED_XMP)
      pieces.push([view.getUint32(at + XMP_PIECE - 4), lettersOf(segment.subarray(XMP_PIECE))]);
    at += segment.length;
  }
  yield lettersOf(data.subarray(0, data[at + 1] === START_OF_SCAN ? at : data.length));
  yield pieces
    .sort(([one], [other]) => one - other)
    .map(([, text]) => text)
    .join("");
}

async function* pngTexts(data: Bytes, view: DataView): AsyncGenerator<string> {
  let [work, items] = [0, 0];
  for (let at = 8; at + 12 <= data.length; at += 12 + view.getUint32(at)) {
    if (++items > LABEL_ITEMS || work > LABEL_WORK) throw new RangeError("too much metadata");
    const chunk = data.subarray(at + 4, at + 8 + view.getUint32(at));
    const kind = latin1(chunk.subarray(0, 4));
    if (!/^(eXIf|tEXt|zTXt|iTXt)$/.test(kind)) continue;
    const after = (from: number) => chunk.indexOf(0, from) + 1;
    const flags = after(4);
    const isPacked = kind === "zTXt" || (kind === "iTXt" && chunk[flags] === 1);
    const packed = chunk.subarray(kind === "zTXt" ? flags + 1 : after(after(flags + 2)));
    const name = lettersOf(chunk.subarray(0, flags));
    const text = lettersOf(isPacked ? await inflated(packed) : chunk.subarray(flags));
    work += text.length;
    yield name + (name.includes("Raw profile type") ? fromHex(text) : text);
  }
}

function inflated(packed: Bytes): Promise<Bytes> {
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  return readAtMost(new Response(stream), LABEL_BYTES);
}

/** ImageMagick writes a name, a length, and then the bytes in hex. */
function fromHex(profile: string): string {
  const digits = profile.replace(/^.*?\s\d+\s/s, "").replace(/\s/g, "");
  const byte = (_: unknown, at: number) => Number.parseInt(digits.slice(2 * at, 2 * at + 2), 16);
  return lettersOf(Uint8Array.from({ length: digits.length / 2 }, byte));
}

/** Without zero bytes, the ASCII in UTF-16 reads like any other. */
function lettersOf(data: Bytes): string {
  return latin1(data).replaceAll("\0", "");
}

function latin1(data: Bytes): string {
  return new TextDecoder("latin1").decode(data);
}

function includes(data: Bytes, sign: Uint8Array): boolean {
  const first = sign[0] ?? 0;
  for (let at = data.indexOf(first); at >= 0; at = data.indexOf(first, at + 1)) {
    if (data[at + 1] === sign[1] && sign.every((byte, index) => data[at + index] === byte))
      return true;
  }
  return false;
}
