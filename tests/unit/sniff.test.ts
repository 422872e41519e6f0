// @vitest-environment node

import { deflateSync } from "node:zlib";
import { expect, test, vi } from "vitest";
import { mayHoldProvenance } from "../../extension/src/media/sniff.ts";

vi.mock("../../web/src/limits.json", async (original) => ({
  ...(await original()),
  LABEL_BYTES: 200_000,
  LABEL_WORK: 300_000,
  LABEL_ITEMS: 20,
}));

type Piece = string | Buffer;

const LABEL = "trainedAlgorithmicMedia";
/** Longer than the end of a file, which is always searched. */
const PIXELS = "~".repeat(70_000);

const bytes = (...pieces: Piece[]) =>
  Buffer.concat(pieces.map((piece) => Buffer.from(piece, "latin1")));
const number = (value: number, size: number) =>
  Buffer.from(value.toString(16).padStart(2 * size, "0"), "hex");

const chunk = (kind: string, ...body: Piece[]) =>
  bytes(number(bytes(...body).length, 4), kind, ...body, "crc.");
const png = (...chunks: Piece[]) => bytes("\x89PNG\r\n\x1a\n", ...chunks, chunk("IDAT", PIXELS));
const packed = (text: string) => chunk("zTXt", "Comment\0\0", deflateSync(text));
const profile = (text: string) =>
  chunk("tEXt", "Raw profile type exif\0\nexif\n 23\n", bytes(text).toString("hex"));

const segment = (...body: Piece[]) =>
  bytes("\xff\xe1", number(bytes(...body).length + 2, 2), ...body);
const jpeg = (head: Piece, scan = "") => bytes("\xff\xd8", head, "\xff\xda", scan, PIXELS);
const extended = (offset: number, text: string) =>
  segment("http://ns.adobe.com/xmp/extension/\0", "d".repeat(36), number(offset, 4), text);

/** The file is a view into a larger buffer, as a download can be. */
const sniff = (file: Buffer, link = "") =>
  mayHoldProvenance({ data: new Uint8Array(bytes("pad", file)).subarray(3), type: "", link });

const PLACES: Record<string, (text: string) => Buffer> = {
  "a PNG's text": (text) => png(chunk("tEXt", "Comment\0", text)),
  "a PNG's keyword": (text) => png(chunk("tEXt", text, "\0.")),
  "a PNG's EXIF": (text) => png(chunk("eXIf", "II*\0", text)),
  "a PNG's packed text": (text) => png(packed(text)),
  "a PNG's international text": (text) => png(chunk("iTXt", "XML\0\0\0en\0\0", text)),
  "the same, packed": (text) => png(chunk("iTXt", "XML\0\x01\0en\0X\0", deflateSync(text))),
  "ImageMagick's hex": (text) => png(profile(text)),
  "a JPEG's segment": (text) => jpeg(segment(text)),
  "the same, after fill bytes": (text) => jpeg(bytes("\xff\xff", segment(text))),
  "the same, in UTF-16": (text) => jpeg(segment(Buffer.from(text, "utf16le"))),
  "extended XMP, out of order": (text) =>
    jpeg(bytes(extended(5, text.slice(5)), extended(0, text.slice(0, 5)))),
  "a JPEG whose segments break off": (text) => bytes("\xff\xd8", segment("."), "?", text, PIXELS),
  "a JPEG's end": (text) => bytes(jpeg(""), text),
  "Samsung's long trailer": (text) => bytes(jpeg(""), text, PIXELS, "SEFT"),
  "another format": (text) => bytes("RIFF", text, PIXELS),
};

test.each(Object.keys(PLACES))("a label is seen in %s, and other words are not", async (place) => {
  expect(await sniff(PLACES[place](LABEL))).toBe(true);
  expect(await sniff(PLACES[place]("digitalCapture"))).toBe(false);
});

test.each([
  ["JPEG", jpeg("", LABEL)],
  ["PNG", png(chunk("IDAT", LABEL))],
])("a label's letters among the pixels of a %s do not count", async (_, file) => {
  expect(await sniff(file)).toBe(false);
});

test.each(["jumdc2pa", "c2pa:manifest", "dcterms:provenance"])(
  "%s counts anywhere, but only whole",
  async (sign) => {
    const start = sign.slice(0, -1);
    expect(await sniff(jpeg("", `${start} ${sign}`))).toBe(true);
    expect(await sniff(bytes(jpeg(""), start))).toBe(false);
  },
);

test("a Link header counts only if it names a manifest", async () => {
  expect(await sniff(jpeg(""), '</a.c2pa>; rel="C2PA-Manifest"')).toBe(true);
  expect(await sniff(jpeg(""), '</a.jpg>; rel="canonical"')).toBe(false);
});

test("AIGC counts as a word, and not by chance in Base64", async () => {
  expect(await sniff(jpeg(segment('"AIGC":{')))).toBe(true);
  expect(await sniff(jpeg(segment("x9AIGCq7Zk0a")))).toBe(false);
});

test.each([
  ["is damaged", png(chunk("zTXt", "Comment\0\0not deflate"))],
  ["expands too far", png(packed(" ".repeat(200_001)))],
  ["is too much in all", png(...Array(2).fill(packed(" ".repeat(160_000))))],
  ["has too many parts", png(...Array(21).fill(chunk("tIME")))],
])("metadata that %s is left to Python", async (_, file) => {
  expect(await sniff(file)).toBe(true);
});
