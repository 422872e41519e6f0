/** Keeps the result for one document current: read, verify and show, and again on change. */

import { type Copy, copyOf } from "../copy/copy.ts";
import { type Reading, type ReadOptions, readPage } from "../dom/read.ts";
import { inSlices } from "../dom/slices.ts";
import { messageOf } from "../errors.ts";
import { settle } from "../layout/animations.ts";
import { initialValues } from "../layout/properties.ts";
import type { Result } from "../python/wire.ts";
import { type ShownResult, shownResultOf } from "../ui/phase.ts";
import { Display, type Show } from "./display.ts";
import { Pacer } from "./pacer.ts";
import { type Entry, shaped } from "./transcript.ts";
import { type Demand, Verifier, type VerifierHost } from "./verifier.ts";
import { Watcher } from "./watcher.ts";

export interface SessionHost extends VerifierHost {
  readOptions: ReadOptions;
  show: Show;
}

/** The page may have changed through CSS alone, so a slow answer must not leave the old one up. */
const PATIENCE_MS = 1_000;

export class Session {
  readonly #readOptions: ReadOptions;
  readonly #verifier: Verifier;
  readonly #display: Display;
  readonly #watcher: Watcher;
  readonly #pacer = new Pacer(() => this.#paced());
  #queue: Promise<unknown> = Promise.resolve();
  #isChecking = false;
  #readingMs = 0;

  constructor(host: SessionHost) {
    this.#readOptions = host.readOptions;
    this.#verifier = new Verifier(host, {
      measured: (ms) => this.#watcher.watch([], this.#readingMs + ms),
      asking: (isLookup) => {
        const doubt = setTimeout(() => this.#display.withdrawAll(), isLookup ? 0 : PATIENCE_MS);
        return () => clearTimeout(doubt);
      },
    });
    initialValues(); // before the watcher, which would take its probe for a change
    this.#watcher = new Watcher({
      edited: (nodes) => this.#display.edited(nodes),
      maybeChanged: () => this.#pacer.request(),
      glance: () => this.#glance(),
    });
    this.#display = new Display((...shown) => host.show(...shown));
  }

  /** Verifies the page as it stands now, whether or not it has changed. */
  verify(): Promise<Result> {
    return this.#enqueue({ always: true });
  }

  /** The same, asking these hosts once. Call it only for the reader's own click. */
  lookUp(hosts: string[]): void {
    this.#enqueue({ always: true, ask: hosts }).catch(() => {}); // a failure is shown
  }

  /** The signed passages as they stand now, with the result that they belong to. */
  async transcript(): Promise<{ phase: ShownResult; entries: Entry[] }> {
    const result = await this.#enqueue({ always: true, transcript: true });
    const reading = this.#display.reading as Reading;
    return {
      phase: shownResultOf(result, reading.data.text),
      entries: shaped(result.transcript ?? [], reading),
    };
  }

  /** Verifies first, and still gives the words if that fails. */
  async copy(chosen: (Element | Range)[]): Promise<Copy> {
    await this.#enqueue({ always: true, copyable: true }).catch(() => {});
    return this.copyAtOnce(chosen);
  }

  /** By the last result, which has records only if they were asked for. */
  copyAtOnce(chosen: (Element | Range)[]): Copy {
    return copyOf(chosen, this.#display.copyable(), this.#readOptions);
  }

  stop(): void {
    this.#display.stop();
    this.#watcher.stop();
  }

  #paced(): Promise<unknown> {
    // Time spent behind another check, which may be starting Python, is not the pacer's to count.
    if (!this.#isChecking) return this.#display.isStopped ? Promise.resolve() : this.#enqueue({});
    this.#queue.then(() => this.#pacer.request());
    return Promise.resolve();
  }

  #enqueue(demand: Demand): Promise<Result> {
    const check = this.#queue.then(() => this.#check(demand));
    this.#queue = check.catch(() => {});
    return check;
  }

  async #check(demand: Demand): Promise<Result> {
    this.#isChecking = true;
    this.#display.begin();
    try {
      const reading = await this.#read();
      const { result, phase } = await this.#verifier.verify(reading, demand);
      await this.#display.succeed(reading, result, phase);
      return result;
    } catch (error) {
      this.#display.fail(messageOf(error));
      throw error;
    } finally {
      this.#isChecking = false;
      this.#display.show();
    }
  }

  async #read(): Promise<Reading> {
    const read = async () => {
      const started = performance.now();
      const reading = await inSlices(readPage(document, this.#readOptions));
      this.#readingMs = performance.now() - started;
      this.#watcher.watch(reading.roots, this.#readingMs);
      return reading;
    };
    const reading = await read();
    return (await settle(reading, this.#verifier.spansToMeasure(reading))) ? read() : reading;
  }

  async #glance(): Promise<boolean> {
    const { reading } = this.#display;
    return !this.#isChecking && reading !== undefined && this.#verifier.looksDifferent(reading);
  }
}
