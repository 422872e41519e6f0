/** Keeps the result for one document current: read, verify and show, and again on change. */

import { type Copy, copyOf, type Form } from "../copy/copy.ts";
import { type Reading, type ReadOptions, readPage, signedIn } from "../dom/read.ts";
import { routeOf } from "../dom/route.ts";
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
  /** Where two passages have the same words: whether the record with this id belongs at a node. */
  belongsAt?(id: string, node: Node): boolean;
}

/** The page may have changed through CSS alone, so a slow answer must not leave the old one up. */
const PATIENCE_MS = 1_000;

/** The time for which the page has one address. */
class Visit {
  readonly route = routeOf(location.href);
  leave = () => {};
  readonly left = new Promise<void>((resolve) => {
    this.leave = resolve;
  });
}

interface Check {
  result: Result;
  reading: Reading;
  visit: Visit;
}

export class Session {
  readonly #host: SessionHost;
  readonly #verifier: Verifier;
  readonly #display: Display;
  readonly #watcher: Watcher;
  readonly #pacer = new Pacer(() => this.#paced());
  #queue: Promise<unknown> = Promise.resolve();
  #isChecking = false;
  #readingMs = 0;
  #visit = new Visit();

  constructor(host: SessionHost) {
    this.#host = host;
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
      maybeChanged: () => {
        this.#currentVisit();
        this.#pacer.request();
      },
      glance: () => this.#glance(),
    });
    this.#display = new Display((...shown) => host.show(...shown));
  }

  /** Verifies the page as it stands now, whether or not it has changed. */
  async verify(): Promise<Result> {
    return (await this.#enqueue({ always: true })).result;
  }

  /** The same, asking these hosts once. Call it only for the reader's own click. */
  lookUp(hosts: string[]): void {
    this.#enqueue({ always: true, ask: hosts }).catch(() => {}); // a failure is shown
  }

  /** The same, fetching again whatever could not be had. */
  retry(): void {
    this.#verifier.forgetFailures();
    this.#display.reset();
    this.verify().catch(() => {}); // a failure is shown
  }

  /** The signed passages as they stand now, with the result that they belong to. */
  async transcript(): Promise<{ phase: ShownResult; entries: Entry[] }> {
    const { result, reading, visit } = await this.#enqueue({ always: true, transcript: true });
    if (visit !== this.#visit) throw new Error("the page has been left");
    return {
      phase: shownResultOf(result, reading.data.text),
      entries: shaped(result.transcript ?? [], reading),
    };
  }

  /** Verifies first, and still gives the words if that fails. */
  async copy(chosen: (Element | Range)[], form: Form): Promise<Copy> {
    await this.#enqueue({ always: true, copyable: form === "links" ? form : true }).catch(() => {});
    return this.copyAtOnce(chosen, form);
  }

  /** By the last result, which has records only if they were asked for. */
  copyAtOnce(chosen: (Element | Range)[], form: Form = "attributes"): Copy {
    const { belongsAt = () => true, readOptions } = this.#host;
    const own = this.#display
      .copyable()
      .filter(({ id, parts }) =>
        parts.flat().every((range) => belongsAt(id, range.startContainer)),
      );
    return copyOf(chosen, own, readOptions, form);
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

  #enqueue(demand: Demand): Promise<Check> {
    const check = this.#queue.then(() => this.#check(demand));
    this.#queue = check.catch(() => {});
    return check;
  }

  /** A verdict belongs to one address. It is withdrawn as soon as a change of that is seen. */
  #currentVisit(): Visit {
    if (this.#visit.route === routeOf(location.href)) return this.#visit;
    this.#visit.leave();
    this.#visit = new Visit();
    this.#display.reset();
    this.#pacer.renew();
    this.#pacer.request();
    return this.#visit;
  }

  async #check(demand: Demand): Promise<Check> {
    this.#isChecking = true;
    let visit: Visit | undefined;
    try {
      for (;;) {
        visit = this.#currentVisit();
        this.#display.begin();
        if (demand.always)
          this.#verifier.prepare(signedIn(this.#display.reading?.roots ?? [document]));
        const reading = await this.#read();
        const page = await this.#waitFor(this.#verifier.withFetchedParts(reading, demand), visit);
        if (!page) continue;
        const { result, phase } = await this.#verifier.verify(reading, page, demand);
        const passages = await this.#display.place(reading, result, phase);
        if (visit === this.#currentVisit())
          this.#display.succeed({ phase, passages, reading, result });
        return { result, reading, visit };
      }
    } catch (error) {
      if (visit === this.#currentVisit()) this.#display.fail(messageOf(error));
      throw error;
    } finally {
      this.#isChecking = false;
      this.#display.show();
    }
  }

  /** Gives nothing if the reader moves on first: the next page must not wait for this one's files. */
  async #waitFor<Value>(network: Promise<Value>, visit: Visit): Promise<Value | undefined> {
    const started = performance.now();
    const doubt = setTimeout(() => this.#display.withdrawAll(), PATIENCE_MS);
    try {
      return (await Promise.race([network, visit.left])) ?? undefined;
    } finally {
      clearTimeout(doubt);
      this.#pacer.refund(performance.now() - started);
    }
  }

  async #read(): Promise<Reading> {
    const read = async () => {
      const started = performance.now();
      const reading = await inSlices(readPage(document, this.#host.readOptions));
      this.#readingMs = performance.now() - started;
      this.#watcher.watch(reading.roots, this.#readingMs);
      return reading;
    };
    const reading = await read();
    return (await settle(reading, this.#verifier.spansToMeasure(reading))) ? read() : reading;
  }

  async #glance(): Promise<boolean> {
    this.#currentVisit();
    const { reading } = this.#display;
    return !this.#isChecking && reading !== undefined && this.#verifier.looksDifferent(reading);
  }
}
