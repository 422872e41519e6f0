/**
 * Pyodide's memory snapshot without its empty blocks, which are two thirds of it. The file has the
 * number of blocks, the place of each, and then the blocks.
 */

import { concatenate } from "../streams.ts";

export const BLOCK_BYTES = 2 ** 18;

export function packSnapshot(whole: Uint8Array): Uint8Array {
  const places: number[] = [];
  for (let place = 0; place < whole.length; place += BLOCK_BYTES) {
    if (whole.subarray(place, place + BLOCK_BYTES).some(Boolean)) places.push(place);
  }
  const index = new Uint8Array(Uint32Array.of(places.length, ...places).buffer);
  const blocks = places.map((place) => {
    const block = new Uint8Array(BLOCK_BYTES);
    block.set(whole.subarray(place, place + BLOCK_BYTES));
    return block;
  });
  return concatenate([index, ...blocks]);
}

/** Fills a new instance's memory, and returns the first block, which begins with Pyodide's header. */
export function unpackSnapshot(packed: ArrayBuffer, memory: Uint8Array): Uint8Array {
  const count = new DataView(packed).getUint32(0, true);
  const start = 4 * (1 + count);
  if (packed.byteLength !== start + count * BLOCK_BYTES)
    throw new RangeError("the snapshot is damaged");
  const block = (index: number) => new Uint8Array(packed, start + index * BLOCK_BYTES, BLOCK_BYTES);
  const headerBytes = new DataView(packed, start).getUint32(4, true);
  for (const [index, place] of new Uint32Array(packed, 4, count).entries()) {
    if (index)
      memory.set(
        block(index).subarray(0, memory.length + headerBytes - place),
        place - headerBytes,
      );
  }
  return block(0);
}
