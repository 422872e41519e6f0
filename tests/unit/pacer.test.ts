// @vitest-environment node

import { expect, test, vi } from "vitest";
import { Pacer } from "../../web/src/page/pacer.ts";
import { pass, taking, useFakeClock } from "./clock.ts";

useFakeClock();

function pacerOf(jobMs: number) {
  const job = vi.fn(() => taking(jobMs));
  return { job, pacer: new Pacer(job) };
}

async function keepAsking(pacer: Pacer, ms: number) {
  const asking = setInterval(() => pacer.request(), 50);
  await pass(ms);
  clearInterval(asking);
}

test("requests close together make one run, which later ones do not postpone", async () => {
  const { job, pacer } = pacerOf(1);
  pacer.request();
  await pass(119);
  pacer.request();
  expect(job).not.toHaveBeenCalled();
  await pass(1);
  expect(job).toHaveBeenCalledTimes(1);
  await pass(60_000);
  expect(job).toHaveBeenCalledTimes(1);
});

test("a request during a run gets one more run, after it", async () => {
  const { job, pacer } = pacerOf(500);
  pacer.request();
  await pass(200);
  pacer.request();
  pacer.request();
  await pass(420 + 119);
  expect(job).toHaveBeenCalledTimes(1);
  await pass(60_000);
  expect(job).toHaveBeenCalledTimes(2);
});

test.each([50, 300, 2_000])("a job of %i ms gets a tenth of the time after a burst", async (ms) => {
  const { job, pacer } = pacerOf(ms);
  await keepAsking(pacer, 20_000);
  job.mockClear();
  await keepAsking(pacer, 100_000);
  expect((job.mock.calls.length * ms) / 100_000).toBeCloseTo(0.1, 2);
});

test("a long rest earns one burst, and no more", async () => {
  const { job, pacer } = pacerOf(500);
  await pass(3_600_000);
  await keepAsking(pacer, 2_500);
  expect(job).toHaveBeenCalledTimes(4);
  await keepAsking(pacer, 2_500);
  expect(job).toHaveBeenCalledTimes(4);
});

test("a job that fails is run again when asked", async () => {
  const { job, pacer } = pacerOf(1);
  job.mockRejectedValueOnce(new Error("broken"));
  pacer.request();
  await pass(120);
  pacer.request();
  await pass(120);
  expect(job).toHaveBeenCalledTimes(2);
});
