/** Whether bytes are a picture that reaches its end. Any doubt is left to Python. */

const EDGE_BYTES = 4_096;
const SVG_START = /^(\xef\xbb\xbf)?\s*(<\?[^>]*>\s*|<!(?!doctype html)[^>]*>\s*)*<svg[\s>]/i;

export function isWholePicture(data: Uint8Array): boolean {
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const text = (from: number, to?: number) => String.fromCharCode(...data.subarray(from, to));
  const start = text(0, EDGE_BYTES);
  if (start.startsWith("\xff\xd8\xff")) return jpegEnds(data);
  if (start.startsWith("\x89PNG")) {
    for (let at = 8; at + 12 <= data.length; at += 12 + view.getUint32(at)) {
      if (text(at + 4, at + 8) === "IEND") return true;
    }
    return false;
  }
  if (start.startsWith("GIF8")) return text(-2) === "\0;";
  if (/^RIFF.{4}WEBP/s.test(start)) return 8 + view.getUint32(4, true) <= data.length;
  if (/^.{4}ftypavi[fs]/s.test(start)) {
    let [at, hasPixels] = [0, false];
    for (; at + 8 <= data.length && view.getUint32(at) >= 8; at += view.getUint32(at)) {
      hasPixels ||= text(at + 4, at + 8) === "mdat";
    }
    return hasPixels && at === data.length;
  }
  return SVG_START.test(start) && /(<\/svg>|<svg[^<>]*\/>)\s*$/.test(text(-EDGE_BYTES));
}

/** Where a JPEG's pixels begin, or 0 if the data does not reach them. */
export function scanOf(data: Uint8Array): number {
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  let at = 2;
  while (at + 4 <= data.length && data[at] === 0xff && data[at + 1] !== 0xda) {
    at += data[at + 1] === 0xff ? 1 : 2 + view.getUint16(at + 2);
  }
  return data[at + 1] === 0xda ? at : 0;
}

/** The segments are passed over, since a thumbnail in one has an end of its own. */
function jpegEnds(data: Uint8Array): boolean {
  const at = scanOf(data);
  if (!at) return false;
  let end = data.lastIndexOf(0xd9);
  while (end > at && data[end - 1] !== 0xff) end = data.lastIndexOf(0xd9, end - 1);
  return end > at;
}
