/** Cuts the pixels out of a picture of which only the two ends were fetched, for the quick look. */

import { concatenate } from "../../../web/src/streams.ts";
import type { MediaFile } from "./bytes.ts";
import { scanOf } from "./whole.ts";

type Bytes = MediaFile["data"];

/** Undefined where metadata may lie between the ends. `size` is that of the whole file. */
export function abridged(head: Bytes, tail: Bytes, size: number): Bytes | undefined {
  const view = new DataView(head.buffer, head.byteOffset, head.length);
  const start = textOf(head.subarray(0, 12));
  if (start.startsWith("\x89PNG")) return abridgedPng(head, view, tail);
  const hasSamsungTrailer = textOf(tail.subarray(-4)) === "SEFT";
  if (start.startsWith("\xff\xd8") && (!scanOf(head) || hasSamsungTrailer)) return undefined;
  if (start.startsWith("RIFF")) {
    let [at, kind] = [12, ""];
    while (at + 8 <= head.length) {
      kind = textOf(head.subarray(at, at + 4));
      at += 8 + 2 * Math.ceil(view.getUint32(at + 4, true) / 2);
    }
    if (!kind.startsWith("VP8") || at < size - tail.length) return undefined;
  }
  return concatenate([head, tail]);
}

function abridgedPng(head: Bytes, view: DataView, tail: Bytes): Bytes | undefined {
  for (let at = 8; at + 8 <= head.length; at += 12 + view.getUint32(at)) {
    if (textOf(head.subarray(at + 4, at + 8)) !== "IDAT") continue;
    // A chunk's kind follows its length, whose first two bytes are zero if it fits in the tail.
    const after = textOf(tail).search(/\0\0..(eXIf|tEXt|zTXt|iTXt|caBX|IEND)/s);
    return after < 0 ? undefined : concatenate([head.subarray(0, at), tail.subarray(after)]);
  }
  return undefined;
}

function textOf(data: Bytes): string {
  return Reflect.apply(String.fromCharCode, null, data);
}
