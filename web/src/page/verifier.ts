/** From a reading of the page to Python's result. Python is not asked twice about the same page. */

import type { Reading } from "../dom/read.ts";
import { inSlices } from "../dom/slices.ts";
import { looksDifferent } from "../layout/glance.ts";
import { type Measurement, measureSteadily } from "../layout/measure.ts";
import type { PageOptions, Result, Span } from "../python/wire.ts";
import { type Phase, shownResultOf } from "../ui/phase.ts";
import { LinkedManifests } from "./linked.ts";
import type { FetchOwn } from "./own-origin.ts";
import { Preparation, type Signed } from "./preparation.ts";
import { ServedPage } from "./served.ts";
import { Survey } from "./survey.ts";

export interface VerifierHost {
  fetchOwn: FetchOwn;
  /** Has Python work ahead. Takes the manifests, the links' fragments and a name for them, as JSON. */
  prepare(manifests: string): Promise<unknown>;
  /** Takes `PageData` and gives a `Result`, both as JSON, or null if it does not know that name. */
  verify(page: string, options: PageOptions): Promise<string>;
}

interface Listener {
  measured(milliseconds: number): void;
  /** Returns what to call once Python has answered. */
  asking(isLookup: boolean): () => void;
}

export interface Demand extends Omit<PageOptions, "replies"> {
  /** Even if the page reads as it did. */
  always?: boolean;
}

type Page = Awaited<ReturnType<Verifier["withFetchedParts"]>>;

interface Verified {
  text: string;
  result: Result;
  phase: Phase;
}

/** `key` is the page and its layout, as far as a verdict depends on them. */
type Attempt = { key: string } & (Verified | { error: unknown; retryAt: number });

const RETRY_MS = 15_000;

export class Verifier {
  readonly #host: VerifierHost;
  readonly #listener: Listener;
  readonly #served = new ServedPage();
  readonly #linked = new LinkedManifests();
  readonly #preparation = new Preparation((lists) => this.#host.prepare(lists));
  readonly #survey = new Survey();
  #measurement: Measurement | undefined;
  #replies: Result["replies"] = {};
  #last: Attempt | undefined;

  constructor(host: VerifierHost, listener: Listener) {
    this.#host = host;
    this.#listener = listener;
  }

  async verify(reading: Reading, page: Page, demand: Demand): Promise<Verified> {
    const first = await this.#attempt(reading, page, demand);
    // Only now is it known where the passages without markers are.
    const isUnmeasured = first.result.followUp?.spans;
    return isUnmeasured ? this.#attempt(reading, page, { ...demand, ask: undefined }) : first;
  }

  /** For a check that is about to begin. */
  prepare(signed: Signed): void {
    this.#preparation.of(signed);
  }

  /** All of a check's waiting for the network is in here. */
  async withFetchedParts({ data }: Reading, { ask }: Demand) {
    const hasLookedUp = Boolean(ask) || Object.keys(this.#replies).length > 0;
    const served = await this.#served.for(data, hasLookedUp, this.#host.fetchOwn);
    return { ...data, served, linkedManifests: await this.#linked.for(data, this.#host.fetchOwn) };
  }

  /** Whatever failed is tried again at the next check. */
  forgetFailures(): void {
    for (const { fetches } of [this.#served, this.#linked]) fetches.forgetFailures();
  }

  spansToMeasure(reading: Reading): Span[] {
    return this.#survey.spansFor(reading);
  }

  /** A quick look at what is in view, against the last measurement. */
  async looksDifferent(reading: Reading): Promise<boolean> {
    const last = this.#measurement;
    if (!last) return false;
    const hasScrolled = Math.abs(last.layout.viewport[1] - scrollY) > 1;
    return (hasScrolled && this.#survey.followsScroll) || inSlices(looksDifferent(reading, last));
  }

  async #attempt(reading: Reading, page: Page, { always, ...asked }: Demand): Promise<Verified> {
    const prepared = this.#preparation.of(page);
    const started = performance.now();
    this.#measurement = await measureSteadily(reading, this.spansToMeasure(reading));
    const { layout } = this.#measurement;
    const content = JSON.stringify({ ...page, manifests: prepared?.name ?? page.manifests });
    const keyNow = () => content + this.#survey.keyOf(layout); // Python's answer may change it
    const known = !always && this.#last?.key === keyNow() && this.#last;
    this.#listener.measured(performance.now() - started);
    if (known && "result" in known) return known;
    if (known && Date.now() < known.retryAt) throw known.error;

    const answered = this.#listener.asking(Boolean(asked.ask));
    try {
      const ask = async (json: string) => {
        const whole = `${json.slice(0, -1)},"layout":${JSON.stringify(layout)}}`;
        return JSON.parse(await this.#host.verify(whole, { ...asked, replies: this.#replies }));
      };
      const byName: Result | null = (await prepared?.isHeld) ? await ask(content) : null;
      if (prepared && !byName) prepared.isHeld = Promise.resolve(false);
      const result: Result = byName ?? (await ask(prepared ? JSON.stringify(page) : content));
      this.#replies = result.replies;
      this.#survey.note(result.followUp, reading, layout);
      const verified = { text: page.text, result, phase: this.#phaseOf(result, page.text) };
      if (!result.followUp?.spans) this.#last = { key: keyNow(), ...verified };
      return verified;
    } catch (error) {
      this.#last = { key: keyNow(), error, retryAt: Date.now() + RETRY_MS };
      throw error;
    } finally {
      answered();
    }
  }

  /** The last phase itself, if nothing that is shown differs, so that nothing is drawn again. */
  #phaseOf(result: Result, text: string): Phase {
    const last = this.#last;
    const isSame =
      last && "result" in last && last.text === text && isShownAlike(last.result, result);
    return isSame ? last.phase : shownResultOf(result, text);
  }
}

function isShownAlike(one: Result, other: Result): boolean {
  const shown = ["report", "passages", "exhibits", "replies"] as const;
  return shown.every((name) => JSON.stringify(one[name]) === JSON.stringify(other[name]));
}
