/** A call into Python. `wire.ts` has its options, and what each command returns. */

import type { Command, Options } from "./wire.ts";

export interface Call {
  command: Command;
  options: Options;
  parts: (string | Uint8Array)[];
  /** Stands in for the first part, and is read in pieces. */
  file?: Blob | undefined;
}

/** Resolves to JSON text, which crosses workers and extension messages cheaply. */
export type Run = (call: Call) => Promise<string>;
