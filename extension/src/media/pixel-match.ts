/** Whether a page shows the picture that was checked. Its host can serve another the second time. */

import { COMPARED_SIDE } from "../../../web/src/limits.json";
import type { PixelMatch, Thumbnail } from "../messages.ts";

/** Of 255. A browser may decode one file in two ways, which differ by rounding. */
const TOLERANCE = 24;
const SHAPE_TOLERANCE = 0.03;

/** `checked` is at hand only where the page may read the picture, as comparing pixels needs. */
export async function pixelMatchOf(
  image: HTMLImageElement,
  checked: Blob | undefined,
  thumbnail: Thumbnail | undefined,
): Promise<PixelMatch> {
  if (getComputedStyle(image).content.includes("(")) return "differs";
  if (thumbnail?.shape && !hasShape(image, thumbnail.shape)) return "differs";
  if (!checked) return "unknown";
  try {
    const scale = Math.min(1, COMPARED_SIDE / Math.max(image.naturalWidth, image.naturalHeight));
    const side = (length: number) => Math.max(1, Math.round(length * scale));
    const size = [side(image.naturalWidth), side(image.naturalHeight)] as const;
    const [shown, other] = await Promise.all([pixelsOf(image, size), pixelsOf(checked, size)]);
    return shown.every((value, at) => Math.abs(value - (other[at] ?? 0)) <= TOLERANCE)
      ? "same"
      : "differs";
  } catch {
    return "unknown";
  }
}

/** A natural size is in whole CSS pixels, so a `srcset` density rounds it. */
function hasShape({ naturalWidth, naturalHeight }: HTMLImageElement, shape: number): boolean {
  const slack = SHAPE_TOLERANCE * naturalWidth + 1 + shape;
  return Math.abs(naturalWidth - naturalHeight * shape) <= slack;
}

async function pixelsOf(
  source: HTMLImageElement | Blob,
  [width, height]: readonly [number, number],
): Promise<Uint8Array> {
  const bitmap = await createImageBitmap(source);
  const context = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error("There is no canvas.");
  context.imageSmoothingQuality = "high";
  context.fillStyle = "gray"; // so that what is transparent has one colour
  context.fillRect(0, 0, width, height);
  context.drawImage(bitmap, 0, 0, width, height);
  bitmap.close();
  // Copied, because Firefox does not let a content script iterate over the page's arrays.
  const pixels = new Uint8Array(4 * width * height);
  pixels.set(context.getImageData(0, 0, width, height).data);
  return pixels;
}
