/** Python checks the signatures of a long manifest while the page is being read and measured. */

import type { PageData } from "../dom/read.ts";

export type Signed = Pick<PageData, "manifests" | "signatureLinks">;

export interface Prepared {
  /** Can stand for the manifests, so that they cross only once. */
  name: string;
  /** Whether Python has them under that name, as far as is known. */
  isHeld: Promise<boolean>;
}

const LONG_MANIFEST = 50_000;

export class Preparation {
  readonly #prepare: (lists: string) => Promise<unknown>;
  #last: { manifests: string[]; fragments: string[]; prepared: Prepared } | undefined;

  constructor(prepare: (lists: string) => Promise<unknown>) {
    this.#prepare = prepare;
  }

  /** Begins the work, unless it has been begun or is too little to be worth a call. */
  of({ manifests, signatureLinks }: Signed): Prepared | undefined {
    const fragments = signatureLinks.map(([fragment]) => fragment);
    const last = this.#last;
    if (last && areSame(last.manifests, manifests) && areSame(last.fragments, fragments))
      return last.prepared;
    const size = [...manifests, ...fragments].reduce((sum, { length }) => sum + length, 0);
    if (size < LONG_MANIFEST) return undefined;
    // A count would not do: a page that is loaded again has the same session in Python.
    const name = crypto.getRandomValues(new Uint32Array(4)).join();
    const isHeld = this.#prepare(JSON.stringify([manifests, fragments, name])).then(
      () => true,
      () => false, // verifying reports it
    );
    this.#last = { manifests, fragments, prepared: { name, isHeld } };
    return this.#last.prepared;
  }
}

function areSame(one: string[], other: string[]): boolean {
  return one.length === other.length && one.every((source, index) => source === other[index]);
}
