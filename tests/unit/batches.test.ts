import { beforeEach, expect, test, vi } from "vitest";
import { Batches } from "../../web/src/python/batches.ts";
import { pack } from "../../web/src/python/frames.ts";

const LONG = { schemes: Array(400).fill("Ed25519"), dropped: [] };
const EMPTY = pack({ schemes: [] });

let batches: Batches;

beforeEach(async () => {
  batches = new Batches();
  await batches.begin(LONG, EMPTY);
});

test("neither a short batch nor the first long one starts another thread", async () => {
  const elsewhere = vi.fn();
  await batches.begin({ ...LONG, schemes: ["Ed25519"] }, EMPTY, elsewhere);
  await new Batches().begin(LONG, EMPTY, elsewhere);
  expect(elsewhere).not.toHaveBeenCalled();
});

test("batches keep their own results, in whatever order those arrive", async () => {
  let finish = (_: boolean[]) => {};
  const slow = new Promise<boolean[]>((resolve) => {
    finish = resolve;
  });
  const first = await batches.begin(LONG, EMPTY, () => slow);
  const second = await batches.begin(LONG, EMPTY, async () => [true]);
  expect(await batches.resultsOf(second)).toEqual([true]);
  finish([false]);
  expect(await batches.resultsOf(first)).toEqual([false]);
});

test("a batch is kept until Python has dropped it", async () => {
  const first = await batches.begin(LONG, EMPTY, async () => [true]);
  await batches.resultsOf(first);
  expect(await batches.resultsOf(first)).toEqual([true]);
  await batches.begin({ ...LONG, dropped: [first] }, EMPTY);
  await expect(batches.resultsOf(first)).rejects.toThrow("no batch");
});
