/** What the two ends of an original decide, and when all of it is needed. */

import { expect, test } from "vitest";
import { abridged } from "../../extension/src/media/ends.ts";
import { mayHoldProvenance } from "../../extension/src/media/sniff.ts";

const END = 200;
const LABEL = "trainedAlgorithmicMedia";
const MUCH = "x".repeat(1_000);

const length = ({ length }: string) => String.fromCharCode(0, 0, length >> 8, length & 255);
const jpeg = (metadata: string, trailer = "") =>
  `\xff\xd8\xff\xe1${length(`..${metadata}`).slice(2)}${metadata}\xff\xda${MUCH}\xff\xd9${trailer}`;
const png = (...chunks: string[]) =>
  `\x89PNG\r\n\x1a\n${[...chunks, "IEND"].map((chunk) => `${length(chunk.slice(4))}${chunk}crc.`).join("")}`;
const webp = (...chunks: string[]) =>
  `RIFF....WEBP${chunks.map((chunk) => chunk.slice(0, 4) + [...length(chunk.slice(4))].reverse().join("") + chunk.slice(4)).join("")}`;

test.each([
  ["a plain JPEG", jpeg("Exif"), false],
  ["a labelled JPEG", jpeg(LABEL), true],
  ["a JPEG with long metadata", jpeg(MUCH), undefined],
  ["a JPEG with Samsung's trailer", jpeg("Exif", "SEFT"), undefined],
  ["a plain PNG", png(`IDAT${MUCH}`), false],
  ["a PNG with a label first", png(`tEXtk\0${LABEL}`, `IDAT${MUCH}`), true],
  ["a PNG with a label last", png(`IDAT${MUCH}`, `tEXtk\0${LABEL}`), true],
  ["a PNG with long metadata", png(`tEXt${MUCH}`, `IDAT${MUCH}`), undefined],
  ["a plain WebP", webp(`VP8 ${MUCH}`), false],
  ["a labelled WebP", webp(`VP8 ${MUCH}`, `XMP ${LABEL}.`), true],
  ["a WebP with long metadata", webp(`VP8 ${MUCH}`, `C2PA${MUCH}`), undefined],
])("%s", async (_, text, expected) => {
  const file = Uint8Array.from(text, (letter) => letter.charCodeAt(0));
  const data = abridged(file.slice(0, END), file.slice(-END), file.length);
  expect(data && (await mayHoldProvenance({ data, type: "", link: "" }))).toBe(expected);
});
