/** The message format of `aicpm._browser.frames`: a line of JSON, then binary parts. */

import { concatenate } from "../streams.ts";

export type Bytes = Uint8Array<ArrayBuffer>;

const LINE_FEED = 10;
const encoder = new TextEncoder();
const decoder = new TextDecoder();

export function pack(header: object, contents: (string | Uint8Array)[] = []): Bytes {
  const parts = contents.map((part) => (typeof part === "string" ? encoder.encode(part) : part));
  const sizes = parts.map((part) => part.length);
  const line = encoder.encode(`${JSON.stringify({ ...header, sizes })}\n`);
  return concatenate([line, ...parts]);
}

export function unpack<Header>(frame: Bytes): [Header, Bytes[]] {
  let offset = frame.indexOf(LINE_FEED) + 1;
  const header = JSON.parse(decoder.decode(frame.subarray(0, offset)));
  const parts = (header.sizes as number[]).map((size) => {
    offset += size;
    return frame.subarray(offset - size, offset);
  });
  return [header, parts];
}
