/** Keeps the result for one document current: read, verify, place, and again on change. */

import { type Reading, type ReadOptions, readPage } from "../dom/read.ts";
import { inSlices, nextTask } from "../dom/slices.ts";
import { messageOf } from "../errors.ts";
import type { Lookups, Result } from "../python/commands.ts";
import type { Outcome } from "../ui/outcome.ts";
import { outcomeOf } from "../ui/outcome.ts";
import { LinkedManifests } from "./linked.ts";
import { Pacer } from "./pacer.ts";
import { Passages, type PlacedPassage } from "./passages.ts";
import { ServedPage } from "./served.ts";
import { Watcher } from "./watcher.ts";

export interface SessionHost {
  readOptions: ReadOptions;
  /** Takes `PageData` and gives a `Result`, both as JSON. */
  verify(page: string, lookups: Lookups): Promise<string>;
  /** The outcome is the same object for as long as it is unchanged. */
  show(outcome: Outcome, passages: Passages, withdrawn: ReadonlySet<PlacedPassage>): void;
}

interface Demand {
  /** Even if the page reads as it did. */
  always?: boolean;
  ask?: string[];
}

interface Verified {
  page: string;
  reply: string;
  result: Result;
  outcome: Outcome;
}

const CHECKING: Outcome = { kind: "checking" };
const RETRY_MS = 15_000;

export class Session {
  readonly #host: SessionHost;
  readonly #pacer = new Pacer(() => this.#paced());
  readonly #watcher: Watcher;
  readonly #served = new ServedPage();
  readonly #linked = new LinkedManifests();
  #replies: Result["replies"] = {};
  #queue: Promise<unknown> = Promise.resolve();
  #verified: Verified | undefined;
  #failed: { page: string; error: unknown; retryAt: number } | undefined;
  #outcome = CHECKING;
  #reading: Reading | undefined;
  #passages = new Passages();
  #withdrawn = new Set<PlacedPassage>();
  /** What changed since the running check began to read. */
  #editedMeanwhile: Set<Node> | undefined;
  #wasEdited = false;
  #isStopped = false;

  constructor(host: SessionHost) {
    this.#host = host;
    this.#watcher = new Watcher({
      edited: (nodes) => this.#edited(nodes),
      maybeChanged: () => this.#pacer.request(),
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
      const started = performance.now();
      const reading = await inSlices(readPage(document, this.#host.readOptions));
      this.#watcher.watch(reading.roots, performance.now() - started);
      const { result, outcome } = await this.#resultFor(reading, demand);
      let passages = this.#passages;
      if (outcome !== this.#outcome || this.#wasEdited || !hasSameNodes(reading, this.#reading)) {
        await nextTask();
        passages = await inSlices(Passages.place(result, reading));
        await nextTask();
      }
      this.#passages = passages;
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
      this.#withdrawn = new Set();
      throw error;
    } finally {
      this.#editedMeanwhile = undefined;
      this.#show();
    }
  }

  async #resultFor(reading: Reading, { always, ask }: Demand): Promise<Verified> {
    const hasLookedUp = Boolean(ask) || Object.keys(this.#replies).length > 0;
    const served = await this.#served.for(reading.data, hasLookedUp);
    const linkedManifests = await this.#linked.for(reading.data);
    const page = JSON.stringify({ ...reading.data, served, linkedManifests });
    if (!always && page === this.#verified?.page) return this.#verified;
    if (!always && page === this.#failed?.page && Date.now() < this.#failed.retryAt) {
      throw this.#failed.error;
    }
    // The page may have changed through CSS alone. If the answer is slow, stop showing the old one.
    const doubt = setTimeout(() => this.#withdraw(this.#passages.all), ask ? 0 : 1_000);
    try {
      const reply = await this.#host.verify(page, { ask, replies: this.#replies });
      const result: Result = JSON.parse(reply);
      this.#replies = result.replies;
      const last = reply === this.#verified?.reply ? this.#verified : undefined;
      const outcome = last?.outcome ?? outcomeOf(result, reading.data.text);
      this.#verified = { page, reply, result, outcome };
      return this.#verified;
    } catch (error) {
      this.#verified = undefined;
      this.#failed = { page, error, retryAt: Date.now() + RETRY_MS };
      throw error;
    } finally {
      clearTimeout(doubt);
    }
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
