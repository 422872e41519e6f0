/** Keeps the result for one document current: read, measure, verify, place, and again on change. */

import { type Copy, type Copyable, copyOf } from "../copy/copy.ts";
import { rangesOf } from "../dom/ranges.ts";
import { type Reading, type ReadOptions, readPage } from "../dom/read.ts";
import { inSlices, nextTask } from "../dom/slices.ts";
import { messageOf } from "../errors.ts";
import { settle } from "../layout/animations.ts";
import { looksDifferent } from "../layout/glance.ts";
import { type Measurement, measureSteadily } from "../layout/measure.ts";
import { initialValues } from "../layout/properties.ts";
import type { PageOptions, Result } from "../python/commands.ts";
import { type Outcome, outcomeOf, type Verdict } from "../ui/outcome.ts";
import { LinkedManifests } from "./linked.ts";
import type { FetchOwn } from "./own-origin.ts";
import { Pacer } from "./pacer.ts";
import { Passages, type PlacedPassage } from "./passages.ts";
import { ServedPage } from "./served.ts";
import { Survey } from "./survey.ts";
import { type Entry, shaped } from "./transcript.ts";
import { Watcher } from "./watcher.ts";

export interface SessionHost {
  readOptions: ReadOptions;
  fetchOwn: FetchOwn;
  /** Takes a list of manifests as JSON, and has Python work ahead on them. */
  prepare(manifests: string): Promise<unknown>;
  /** Takes `PageData` and gives a `Result`, both as JSON. */
  verify(page: string, options: PageOptions): Promise<string>;
  /** The outcome is the same object for as long as it is unchanged. */
  show(outcome: Outcome, passages: Passages, withdrawn: ReadonlySet<PlacedPassage>): void;
}

interface Demand {
  /** Even if the page reads as it did. */
  always?: boolean;
  ask?: string[] | undefined;
  transcript?: boolean;
  copyable?: boolean;
}

interface Verified {
  /** The page, and its layout, as far as a verdict depends on them. */
  key: string;
  text: string;
  result: Result;
  outcome: Outcome;
}

const CHECKING: Outcome = { kind: "checking" };
const RETRY_MS = 15_000;
const LONG_MANIFEST = 50_000;

export class Session {
  readonly #host: SessionHost;
  readonly #pacer = new Pacer(() => this.#paced());
  readonly #watcher: Watcher;
  readonly #served = new ServedPage();
  readonly #linked = new LinkedManifests();
  readonly #survey = new Survey();
  #measurement: Measurement | undefined;
  #replies: Result["replies"] = {};
  #queue: Promise<unknown> = Promise.resolve();
  #verified: Verified | undefined;
  #failed: { key: string; error: unknown; retryAt: number } | undefined;
  #outcome = CHECKING;
  #reading: Reading | undefined;
  #passages = new Passages();
  #copyable: NonNullable<Result["copyable"]> = [];
  #withdrawn = new Set<PlacedPassage>();
  /** What changed since the running check began to read. */
  #editedMeanwhile: Set<Node> | undefined;
  #wasEdited = false;
  #readingMs = 0;
  #prepared: string[] = [];
  #isStopped = false;

  constructor(host: SessionHost) {
    this.#host = host;
    initialValues(); // before the watcher, which would take its probe for a change
    this.#watcher = new Watcher({
      edited: (nodes) => this.#edited(nodes),
      maybeChanged: () => this.#pacer.request(),
      glance: () => this.#glance(),
    });
    this.#show();
  }

  /** Verifies the page as it stands now, whether or not it has changed. */
  verify(): Promise<Result> {
    return this.#enqueue({ always: true });
  }

  /** The same, asking these hosts once. Call it only for the reader's own click. */
  lookUp(hosts: string[]): void {
    this.#enqueue({ always: true, ask: hosts }).catch(() => {}); // a failure is shown
  }

  /** The signed passages as they stand now, with the outcome that they belong to. */
  async transcript(): Promise<{ outcome: Verdict; entries: Entry[] }> {
    const result = await this.#enqueue({ always: true, transcript: true });
    const reading = this.#reading as Reading;
    return {
      outcome: outcomeOf(result, reading.data.text),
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
    const { pieces = [] } = this.#reading ?? {};
    const withdrawn = new Set(Array.from(this.#withdrawn, ({ index }) => index));
    const passages = this.#copyable
      .filter(({ passage }) => !withdrawn.has(passage))
      .map(({ id, record, spans }): Copyable => {
        const parts = spans.map((span) => Array.from(rangesOf(pieces, span), ({ range }) => range));
        return { id, record, parts };
      });
    return copyOf(chosen, passages, this.#host.readOptions);
  }

  stop(): void {
    this.#isStopped = true;
    this.#watcher.stop();
  }

  #paced(): Promise<unknown> {
    // Time spent behind another check, which may be starting Python, is not the pacer's to count.
    if (!this.#editedMeanwhile) return this.#isStopped ? Promise.resolve() : this.#enqueue({});
    this.#queue.then(() => this.#pacer.request());
    return Promise.resolve();
  }

  #enqueue(demand: Demand): Promise<Result> {
    const check = this.#queue.then(() => this.#check(demand));
    this.#queue = check.catch(() => {});
    return check;
  }

  async #check(demand: Demand): Promise<Result> {
    const editedMeanwhile = new Set<Node>();
    this.#editedMeanwhile = editedMeanwhile;
    try {
      const reading = await this.#read();
      let verified = await this.#resultFor(reading, demand);
      // Only now is it known where the passages without markers are.
      if (verified.result.followUp?.spans)
        verified = await this.#resultFor(reading, { ...demand, ask: undefined });
      const { result, outcome } = verified;
      let passages = this.#passages;
      if (outcome !== this.#outcome || this.#wasEdited || !hasSameNodes(reading, this.#reading)) {
        await nextTask();
        passages = await inSlices(Passages.place(result, reading));
        await nextTask();
      }
      this.#passages = passages;
      this.#copyable = result.copyable ?? [];
      this.#reading = reading;
      this.#outcome = outcome;
      this.#withdrawn = new Set([...editedMeanwhile].flatMap((n) => this.#passages.touchedBy(n)));
      this.#wasEdited = editedMeanwhile.size > 0;
      return result;
    } catch (error) {
      const message = messageOf(error);
      const isKnown = this.#outcome.kind === "error" && this.#outcome.message === message;
      if (!isKnown) this.#outcome = { kind: "error", message };
      this.#passages = new Passages();
      this.#copyable = [];
      this.#withdrawn = new Set();
      throw error;
    } finally {
      this.#editedMeanwhile = undefined;
      this.#show();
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
    return (await settle(reading, this.#survey.spansFor(reading))) ? read() : reading;
  }

  async #resultFor(reading: Reading, { always, ...asked }: Demand): Promise<Verified> {
    const { ask } = asked;
    const hasLookedUp = Boolean(ask) || Object.keys(this.#replies).length > 0;
    const served = await this.#served.for(reading.data, hasLookedUp, this.#host.fetchOwn);
    const linkedManifests = await this.#linked.for(reading.data, this.#host.fetchOwn);
    const preparing = this.#prepare(reading.data.manifests);
    const started = performance.now();
    this.#measurement = await measureSteadily(reading, this.#survey.spansFor(reading));
    const { layout } = this.#measurement;
    const text = JSON.stringify({ ...reading.data, served, linkedManifests });
    const key = always ? undefined : text + this.#survey.keyOf(layout);
    this.#watcher.watch([], this.#readingMs + performance.now() - started);
    if (key && key === this.#verified?.key) return this.#verified;
    if (key && key === this.#failed?.key && Date.now() < this.#failed.retryAt)
      throw this.#failed.error;

    // The page may have changed through CSS alone. If the answer is slow, stop showing the old one.
    const doubt = setTimeout(() => this.#withdraw(this.#passages.all), ask ? 0 : 1_000);
    try {
      const page = `${text.slice(0, -1)},"layout":${JSON.stringify(layout)}}`;
      await preparing;
      const answer = await this.#host.verify(page, { ...asked, replies: this.#replies });
      const result: Result = JSON.parse(answer);
      this.#replies = result.replies;
      this.#survey.note(result.followUp, reading, layout);
      const last = this.#verified;
      const isSame = last?.text === reading.data.text && isShownAlike(last.result, result);
      const outcome = isSame ? last.outcome : outcomeOf(result, reading.data.text);
      const key = text + this.#survey.keyOf(layout);
      const verified = { key, text: reading.data.text, result, outcome };
      if (!result.followUp?.spans) this.#verified = verified;
      return verified;
    } catch (error) {
      this.#verified = undefined;
      this.#failed = {
        key: text + this.#survey.keyOf(layout),
        error,
        retryAt: Date.now() + RETRY_MS,
      };
      throw error;
    } finally {
      clearTimeout(doubt);
    }
  }

  /** Python can check the signatures of a long manifest while the page is being measured. */
  async #prepare(manifests: string[]): Promise<void> {
    const isKnown = manifests.every((manifest, index) => manifest === this.#prepared[index]);
    if (isKnown || manifests.reduce((sum, { length }) => sum + length, 0) < LONG_MANIFEST) return;
    this.#prepared = manifests;
    await this.#host.prepare(JSON.stringify(manifests)).catch(() => {}); // verifying reports it
  }

  async #glance(): Promise<boolean> {
    const [reading, last] = [this.#reading, this.#measurement];
    if (!reading || !last || this.#editedMeanwhile || this.#outcome.kind !== "result") return false;
    const hasScrolled = Math.abs(last.layout.viewport[1] - scrollY) > 1;
    return (hasScrolled && this.#survey.followsScroll) || inSlices(looksDifferent(reading, last));
  }

  /** Runs before the browser paints the change, so changed text never shows as verified. */
  #edited(nodes: Node[]): void {
    this.#wasEdited = true;
    for (const node of nodes) this.#editedMeanwhile?.add(node);
    this.#withdraw(nodes.flatMap((node) => this.#passages.touchedBy(node)));
  }

  #withdraw(passages: PlacedPassage[]): void {
    if (passages.every((passage) => this.#withdrawn.has(passage))) return;
    this.#withdrawn = new Set([...this.#withdrawn, ...passages]);
    this.#show();
  }

  #show(): void {
    if (this.#isStopped) return;
    const outcome = this.#withdrawn.size ? CHECKING : this.#outcome;
    this.#host.show(outcome, this.#passages, this.#withdrawn);
  }
}

function hasSameNodes({ pieces }: Reading, earlier: Reading | undefined): boolean {
  return (
    pieces.length === earlier?.pieces.length &&
    pieces.every(({ node }, index) => node === earlier.pieces[index]?.node)
  );
}

function isShownAlike(one: Result, other: Result): boolean {
  const shown = ["report", "passages", "cards", "replies"] as const;
  return shown.every((name) => JSON.stringify(one[name]) === JSON.stringify(other[name]));
}
