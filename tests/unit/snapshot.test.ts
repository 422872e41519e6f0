import { expect, test } from "vitest";
import { BLOCK_BYTES, packSnapshot, unpackSnapshot } from "../../web/src/python/snapshot.ts";

const HEADER_BYTES = 128;
const MEMORY_BYTES = 6 * BLOCK_BYTES;

/** As Pyodide writes one: a header that gives its own length, and then the memory. */
function snapshotWith(places: number[]): Uint8Array {
  const whole = new Uint8Array(HEADER_BYTES + MEMORY_BYTES);
  new DataView(whole.buffer).setUint32(4, HEADER_BYTES, true);
  for (const place of places) whole[HEADER_BYTES + place] = 7;
  return whole;
}

test("the memory comes back from the blocks that hold anything", () => {
  const edge = 3 * BLOCK_BYTES - HEADER_BYTES;
  const whole = snapshotWith([0, edge - 1, edge, MEMORY_BYTES - 1]);
  const packed = packSnapshot(whole);
  expect(Math.floor(packed.length / BLOCK_BYTES)).toBe(4);

  const memory = new Uint8Array(MEMORY_BYTES);
  memory.set(unpackSnapshot(packed.slice().buffer, memory).subarray(HEADER_BYTES));
  expect(Buffer.compare(memory, whole.subarray(HEADER_BYTES))).toBe(0);
});

test.each([1, BLOCK_BYTES])("one that lacks %i bytes is refused", (missing) => {
  const packed = packSnapshot(snapshotWith([2 * BLOCK_BYTES])).slice(0, -missing);
  expect(() => unpackSnapshot(packed.buffer, new Uint8Array(MEMORY_BYTES))).toThrow("damaged");
});
