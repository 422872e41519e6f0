/** Reduces an image as ISCC asks, with the browser's decoder. `_native/miniatures.py` does the same. */

import { IMAGE_PIXELS } from "../limits.json";
import type { Bytes } from "./frames.ts";

const SIDE = 32;
const TOLERANCE = 16;
const MOST_TRIMS = 16;

type Box = [left: number, top: number, right: number, bottom: number];

/** Answers `Reduction`, or with an original `Comparison`. A string says why there are none. */
export async function miniaturesOf(data: Bytes, original?: Bytes): Promise<Bytes[] | string> {
  const image = await decode(data);
  if (typeof image === "string") return image;
  const whole = centreOf(image, image);
  if (!original) {
    const boxes = [insideBorder(image, whole, 0), trimmedTolerantly(image, whole)];
    return boxes.map((box) => reduced(image, box));
  }
  const other = await decode(original);
  if (typeof other === "string") return other;
  const ofOther = [other, image].map((shape) => reduced(other, centreOf(other, shape)));
  return [reduced(image, whole), ...ofOther];
}

async function decode(data: Bytes): Promise<ImageData | string> {
  let decoded: ImageBitmap | undefined;
  try {
    decoded = await createImageBitmap(new Blob([data]), { colorSpaceConversion: "none" });
    const { width, height } = decoded;
    if (width * height > IMAGE_PIXELS)
      return `the image is over the limit of ${IMAGE_PIXELS.toLocaleString("en")} pixels`;
    const canvas = new OffscreenCanvas(width, height).getContext("2d", {
      willReadFrequently: true,
    });
    if (!canvas) return "this browser cannot draw the image";
    canvas.fillStyle = "white";
    canvas.fillRect(0, 0, width, height);
    canvas.drawImage(decoded, 0, 0);
    return canvas.getImageData(0, 0, width, height);
  } catch {
    return "the image could not be decoded";
  } finally {
    decoded?.close();
  }
}

/** The largest that has another image's shape. */
function centreOf({ width, height }: ImageData, shape: ImageData): Box {
  const scale = Math.min(width / shape.width, height / shape.height);
  const margin = (whole: number, kept: number) => Math.trunc((whole - kept * scale) / 2);
  const [left, top] = [margin(width, shape.width), margin(height, shape.height)];
  return [left, top, width - left, height - top];
}

/** The border's colour is that of the box's first pixel. */
function insideBorder({ data, width }: ImageData, box: Box, tolerance: number): Box {
  const [left, top, right, bottom] = box;
  const corner = 4 * (top * width + left);
  const differs = (at: number, channel: number) =>
    Math.abs((data[at + channel] ?? 0) - (data[corner + channel] ?? 0)) > tolerance;
  const isContent = (x: number, y: number) => {
    const at = 4 * (y * width + x);
    return differs(at, 0) || differs(at, 1) || differs(at, 2);
  };
  let found: Box | undefined;
  for (let y = top; y < bottom; y++) {
    let [first, last] = [left, right - 1];
    while (first < right && !isContent(first, y)) first++;
    if (first === right) continue;
    while (!isContent(last, y)) last--;
    const [lowest, start, highest] = found ?? [first, y, last + 1];
    found = [Math.min(lowest, first), start, Math.max(highest, last + 1), y + 1];
  }
  return found ?? box;
}

function trimmedTolerantly(image: ImageData, whole: Box): Box {
  let box = whole;
  for (let trims = 0; trims < MOST_TRIMS; trims++) {
    const inner = insideBorder(image, box, TOLERANCE);
    const sides = inner.filter((edge, side) => edge !== box[side]).length;
    // A band on one side only may be a sky, unless it is quite even.
    if (!sides || (sides === 1 && `${insideBorder(image, box, TOLERANCE / 2)}` !== `${inner}`))
      break;
    box = inner;
  }
  return box;
}

/** Grey, then bicubic across and down, rounding after each step as Pillow does. */
function reduced({ data, width }: ImageData, [left, top, right, bottom]: Box): Bytes {
  const grey = new Uint8ClampedArray(right - left);
  const columns = Array.from({ length: SIDE }, () => new Uint8ClampedArray(bottom - top));
  const across = filtersFor(right - left);
  for (let y = top; y < bottom; y++) {
    for (let x = left, at = 4 * (y * width + left); x < right; x++, at += 4) {
      grey[x - left] =
        0.299 * (data[at] ?? 0) + 0.587 * (data[at + 1] ?? 0) + 0.114 * (data[at + 2] ?? 0);
    }
    for (const [x, column] of columns.entries()) column[y - top] = across[x]?.(grey) ?? 0;
  }
  const levels = filtersFor(bottom - top).flatMap((filter) => columns.map(filter));
  return new Uint8Array(Uint8ClampedArray.from(levels));
}

/** For each of the 32 results, its weighted sum over a line of this length. */
function filtersFor(length: number): ((line: Uint8ClampedArray) => number)[] {
  const scale = length / SIDE;
  const stretch = Math.max(scale, 1);
  return Array.from({ length: SIDE }, (_, index) => {
    const centre = (index + 0.5) * scale;
    const first = Math.max(0, Math.trunc(centre - 2 * stretch + 0.5));
    const end = Math.min(length, Math.trunc(centre + 2 * stretch + 0.5));
    const weights = Float64Array.from({ length: end - first }, (_, offset) =>
      cubic(Math.abs(first + offset + 0.5 - centre) / stretch),
    );
    const total = weights.reduce((sum, weight) => sum + weight);
    return (line) => {
      let sum = 0;
      for (let at = first; at < end; at++) sum += (line[at] ?? 0) * (weights[at - first] ?? 0);
      return sum / total;
    };
  });
}

function cubic(x: number): number {
  if (x < 1) return (1.5 * x - 2.5) * x * x + 1;
  return x < 2 ? -0.5 * (((x - 5) * x + 8) * x - 4) : 0;
}
