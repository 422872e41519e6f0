// @vitest-environment node

import { expect, test } from "vitest";
import { isWholePicture } from "../../extension/src/media/whole.ts";

const isWhole = (text: string) => isWholePicture(Buffer.from(text, "latin1"));

test.each([
  ["JPEG with a thumbnail", "\xff\xd8\xff\xe1\0\x04\xff\xd9\xff\xdapixels\xff\xd9"],
  ["PNG", "\x89PNG\r\n\x1a\n\0\0\0\x01IDAT.crc.\0\0\0\0IENDcrc."],
  ["GIF", "GIF89apixels\0;"],
  ["WebP", "RIFF\x08\0\0\0WEBPVP8 "],
  ["AVIF", "\0\0\0\x0cftypavif\0\0\0\x0amdat.."],
  ["SVG", '<?xml version="1.0"?>\n<svg><g/></svg>'],
])("a %s is whole, and no start of it is", (_, file) => {
  expect(isWhole(file)).toBe(true);
  for (let end = 0; end < file.length; end++) expect(isWhole(file.slice(0, end))).toBe(false);
});

test.each(["garbage", "<!doctype html><svg></svg>"])("%s is no picture", (text) => {
  expect(isWhole(text)).toBe(false);
});
