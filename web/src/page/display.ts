/** What is shown for a page, and which of its passages have changed since they were checked. */

import type { Copyable } from "../copy/copy.ts";
import { rangesOf } from "../dom/ranges.ts";
import type { Reading } from "../dom/read.ts";
import { inSlices, nextTask } from "../dom/slices.ts";
import type { Result } from "../python/wire.ts";
import type { Phase } from "../ui/phase.ts";
import { Passages, type PlacedPassage } from "./passages.ts";

/** The phase is the same object for as long as it is unchanged. */
export type Show = (
  phase: Phase,
  passages: Passages,
  withdrawn: ReadonlySet<PlacedPassage>,
) => void;

interface Checked {
  phase: Phase;
  passages: Passages;
  /** Neither is there before the first result, or after a failure. */
  reading?: Reading;
  result?: Result;
}

const CHECKING: Phase = { kind: "checking" };

export class Display {
  isStopped = false;
  readonly #show: Show;
  #checked: Checked = { phase: CHECKING, passages: new Passages() };
  #withdrawn = new Set<PlacedPassage>();
  /** What has changed since the latest check began to read. */
  #edited = new Set<Node>();
  /** The passages' ranges may no longer hold the text that they were made for. */
  #isOutdated = false;

  constructor(show: Show) {
    this.#show = show;
    this.show();
  }

  get reading(): Reading | undefined {
    return this.#checked.reading;
  }

  begin(): void {
    this.#edited = new Set();
  }

  async place(reading: Reading, result: Result, phase: Phase): Promise<Passages> {
    const last = this.#checked;
    if (phase === last.phase && !this.#isOutdated && hasSameNodes(reading, last.reading))
      return last.passages;
    await nextTask();
    const passages = await inSlices(Passages.place(result, reading));
    await nextTask();
    return passages;
  }

  succeed(checked: Required<Checked>): void {
    this.#checked = checked;
    this.#withdrawn = new Set(checked.passages.touchedBy([...this.#edited]));
    this.#isOutdated = this.#edited.size > 0;
  }

  fail(message: string): void {
    const last = this.#checked.phase;
    const isKnown = last.kind === "error" && last.message === message;
    const phase: Phase = isKnown ? last : { kind: "error", message };
    this.#checked = { phase, passages: new Passages() };
    this.#withdrawn = new Set();
  }

  /** Runs before the browser paints the change, so changed text never shows as verified. */
  edited(nodes: Node[]): void {
    this.#isOutdated = true;
    for (const node of nodes) this.#edited.add(node);
    this.#withdraw(this.#checked.passages.touchedBy(nodes));
  }

  /** The result was about another address. */
  reset(): void {
    this.#checked = { phase: CHECKING, passages: new Passages() };
    this.#withdrawn = new Set();
    this.show();
  }

  withdrawAll(): void {
    this.#withdraw(this.#checked.passages.all);
  }

  /** The passages that still stand, if the last check was asked for their records. */
  copyable(): Copyable[] {
    const { reading, result } = this.#checked;
    const pieces = reading?.pieces ?? [];
    const withdrawn = new Set(Array.from(this.#withdrawn, ({ index }) => index));
    return (result?.copyable ?? [])
      .filter(({ passage }) => !withdrawn.has(passage))
      .map(({ id, record, link, spans }) => {
        const parts = spans.map((span) => Array.from(rangesOf(pieces, span), ({ range }) => range));
        return { id, record, link, parts };
      });
  }

  show(): void {
    if (this.isStopped) return;
    const { phase, passages } = this.#checked;
    this.#show(this.#withdrawn.size ? CHECKING : phase, passages, this.#withdrawn);
  }

  stop(): void {
    this.isStopped = true;
  }

  #withdraw(passages: PlacedPassage[]): void {
    if (passages.every((passage) => this.#withdrawn.has(passage))) return;
    this.#withdrawn = new Set([...this.#withdrawn, ...passages]);
    this.show();
  }
}

function hasSameNodes({ pieces }: Reading, earlier: Reading | undefined): boolean {
  return (
    pieces.length === earlier?.pieces.length &&
    pieces.every(({ node }, index) => node === earlier.pieces[index]?.node)
  );
}
