/** Answers `Preview` with the browser's decoder. `_native/miniatures.py` does the same. */

import type { Bytes } from "./frames.ts";

const QUALITY = 0.6;

/** A string says why there is none. */
export async function previewOf(data: Bytes, side: number): Promise<Bytes[] | string> {
  let image: ImageBitmap | undefined;
  try {
    image = await createImageBitmap(new Blob([data]));
    const scale = Math.min(1, side / Math.max(image.width, image.height));
    const scaled = (length: number) => Math.max(1, Math.round(length * scale));
    const canvas = new OffscreenCanvas(scaled(image.width), scaled(image.height));
    const context = canvas.getContext("2d", { willReadFrequently: true });
    if (!context) return "this browser cannot draw the image";
    context.fillStyle = "white";
    context.fillRect(0, 0, canvas.width, canvas.height);
    context.imageSmoothingQuality = "medium";
    context.drawImage(image, 0, 0, canvas.width, canvas.height);
    const jpeg = await canvas.convertToBlob({ type: "image/jpeg", quality: QUALITY });
    return [new Uint8Array(await jpeg.arrayBuffer())];
  } catch {
    return "the image could not be decoded";
  } finally {
    image?.close();
  }
}
