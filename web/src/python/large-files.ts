/**
 * Lends files to `aicpm._browser.large_files`. They stay out of Python's memory, which never
 * shrinks. A Blob cannot change, so all its pieces are of one file.
 */

import { MEDIA_SECONDS } from "../limits.json";
import * as words from "../words/failure.ts";
import type { Bytes } from "./frames.ts";

interface Loan {
  content: PieceReader | Bytes;
  until: number;
}

/** Around each wait, for whoever limits the time of Python's steps. */
export interface Stopwatch {
  stop(): void;
  start(): void;
}

export class LargeFiles {
  readonly #loans = new Map<number, Loan>();
  readonly #canWait: boolean;
  readonly #stopwatch: Stopwatch;

  /** Where Python cannot wait in the middle of a step, a file is read whole, but is not copied. */
  constructor(canWait: boolean, stopwatch: Stopwatch) {
    this.#canWait = canWait;
    this.#stopwatch = stopwatch;
  }

  async lend<Value>(number: number, file: Blob, work: () => Promise<Value>): Promise<Value> {
    const content = this.#canWait
      ? new PieceReader(file)
      : new Uint8Array(await file.arrayBuffer());
    this.#loans.set(number, { content, until: performance.now() + 1000 * MEDIA_SECONDS });
    return work().finally(() => {
      this.#loans.delete(number);
      if (content instanceof PieceReader) content.close();
    });
  }

  /** What Python imports. */
  readonly module = {
    sizeOf: (number: number): number => this.#content(number).length,

    /** In an object, since Pyodide would hand a bare promise to an event loop, which we lack. */
    read: (number: number, start: number, end: number): { piece: Bytes | Promise<Bytes> } => {
      const content = this.#content(number);
      if (!(content instanceof PieceReader)) return { piece: content.subarray(start, end) };
      this.#stopwatch.stop();
      return { piece: content.read(start, end).finally(this.#stopwatch.start) };
    },
  };

  #content(number: number): Loan["content"] {
    const loan = this.#loans.get(number);
    if (loan && performance.now() < loan.until) return loan.content;
    throw new Error(words.tooSlow({ count: MEDIA_SECONDS }));
  }
}

/** Every piece overwrites the last. With a buffer for each, a hundred would wait for the collector. */
export class PieceReader {
  readonly length: number;
  readonly #file: Blob;
  #reader: ReadableStreamBYOBReader | undefined;
  #position = 0;
  #buffer = new ArrayBuffer(0);

  constructor(file: Blob) {
    this.#file = file;
    this.length = file.size;
  }

  async read(start: number, end: number): Promise<Bytes> {
    if (start !== this.#position) this.close();
    const reader = this.#reader ?? this.#file.slice(start).stream().getReader({ mode: "byob" });
    const size = Math.min(end, this.length) - start;
    if (this.#buffer.byteLength < size) this.#buffer = new ArrayBuffer(size);
    [this.#reader, this.#position] = [reader, start + size];
    for (let filled = 0; filled < size; ) {
      const { value, done } = await reader.read(
        new Uint8Array(this.#buffer, filled, size - filled),
      );
      if (done) throw new Error("it has become shorter");
      [this.#buffer, filled] = [value.buffer, filled + value.length];
    }
    return new Uint8Array(this.#buffer, 0, size);
  }

  close(): void {
    this.#reader?.cancel().catch(() => {}); // a failure has been reported by `read`
    this.#reader = undefined;
  }
}
