// @vitest-environment node

import { beforeEach, expect, test, vi } from "vitest";
import { pixelMatchOf } from "../../extension/src/media/pixel-match.ts";
import { COMPARED_SIDE } from "../../web/src/limits.json";

/** A picture of one shade, but for its last byte. It stands for an element or a file. */
function picture({ width = 4, height = 2, shade = 100, last = shade, content = "normal" } = {}) {
  return { naturalWidth: width, naturalHeight: height, shade, last, content };
}

const thumbnailOf = (shape: number | null) => ({ url: "", shape });

let sizes: number[][];

class Canvas {
  constructor(width: number, height: number) {
    sizes.push([width, height]);
  }

  getContext() {
    let drawn: ReturnType<typeof picture>;
    return {
      fillRect() {},
      drawImage(bitmap) {
        drawn = bitmap;
      },
      getImageData: (_x, _y, width, height) => ({
        data: new Uint8Array(4 * width * height).fill(drawn.shade).fill(drawn.last, -1),
      }),
    };
  }
}

beforeEach(() => {
  sizes = [];
  vi.stubGlobal("OffscreenCanvas", Canvas);
  vi.stubGlobal("getComputedStyle", ({ content }) => ({ content }));
  vi.stubGlobal("createImageBitmap", async (source) => ({ ...source, close() {} }));
});

test.each([
  [{}, "same"],
  [{ shade: 124 }, "same"],
  [{ shade: 76 }, "same"],
  [{ last: 125 }, "differs"],
  [{ last: 75 }, "differs"],
])("a page that shows %o of a shade of 100: %s", async (shown, verdict) => {
  expect(await pixelMatchOf(picture(shown), picture(), undefined)).toBe(verdict);
});

test("a picture that a style replaces differs, whatever its own pixels are", async () => {
  const shown = picture({ content: 'url("other.png")' });
  expect(await pixelMatchOf(shown, picture(), undefined)).toBe("differs");
});

test.each([
  [200, 100, 2, "unknown"],
  [209, 100, 2, "unknown"],
  [210, 100, 2, "differs"],
  [100, 200, 2, "differs"],
  [9, 5, 1.5, "unknown"],
  [100, 200, null, "unknown"],
])("without pixels, %i by %i against the shape %s: %s", async (width, height, shape, verdict) => {
  const shown = picture({ width, height });
  expect(await pixelMatchOf(shown, undefined, thumbnailOf(shape))).toBe(verdict);
});

test("another shape differs even where the scaled pixels agree", async () => {
  const shown = picture({ width: 40, height: 40 });
  expect(await pixelMatchOf(shown, picture(), thumbnailOf(2))).toBe("differs");
});

test("a long strip is compared at a bounded size, and keeps a row of pixels", async () => {
  const shown = picture({ width: 10 * COMPARED_SIDE, height: 1, last: 0 });
  expect(await pixelMatchOf(shown, picture(), undefined)).toBe("differs");
  expect(sizes).toEqual(Array(2).fill([COMPARED_SIDE, 1]));
});

test.each([
  ["decoded", () => vi.stubGlobal("createImageBitmap", () => Promise.reject(new Error()))],
  ["drawn", () => vi.spyOn(Canvas.prototype, "getContext").mockReturnValue(null)],
])("what cannot be %s is unknown", async (_, spoil) => {
  spoil();
  expect(await pixelMatchOf(picture(), picture(), undefined)).toBe("unknown");
});
