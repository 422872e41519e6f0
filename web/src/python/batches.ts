/** Batches of signatures, from when Python hands them over until it asks for their results. */

import { type Answer, checkSignatures } from "./crypto.ts";
import { type Bytes, unpack } from "./frames.ts";
import { verifyWithNoble } from "./noble.ts";

export interface Batch {
  schemes: string[];
  /** Earlier batches that Python will not ask about. */
  dropped: number[];
}

/** Does what `checkBatch` does, on another thread. */
export type Elsewhere = (frame: Bytes) => Promise<Answer[]>;

/** A shorter one is not worth another thread. */
const LONG_BATCH = 400;

export function checkBatch(frame: Bytes): Promise<Answer[]> {
  const [{ schemes }, parts] = unpack<Batch>(frame);
  return checkSignatures(schemes, parts, verifyWithNoble);
}

export class Batches {
  readonly #results = new Map<number, Promise<Answer[]>>();
  #last = 0;
  #longOnes = 0;

  /** Gives the batch's number. Python goes on at once only if another thread does the work. */
  async begin({ schemes, dropped }: Batch, frame: Bytes, elsewhere?: Elsewhere): Promise<number> {
    for (const batch of dropped) this.#results.delete(batch);
    // Most pages have one batch at most, and starting a thread for it takes longer than it saves.
    const isWorthIt = schemes.length >= LONG_BATCH && ++this.#longOnes > 1;
    const results =
      elsewhere && isWorthIt
        ? elsewhere(frame).catch(() => checkBatch(frame))
        : Promise.resolve(await checkBatch(frame));
    this.#results.set(++this.#last, results);
    return this.#last;
  }

  resultsOf(batch: number): Promise<Answer[]> {
    return this.#results.get(batch) ?? Promise.reject(new RangeError(`no batch ${batch}`));
  }
}
