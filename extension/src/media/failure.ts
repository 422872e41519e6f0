/** Why a file could not be checked, as a sentence for the reader. */

import { messageOf } from "../../../web/src/errors.ts";
import * as words from "../../../web/src/words/media.ts";
import { type Failure, wasCutOff } from "../messages.ts";

/** Its message is one of our sentences. */
export class Unread extends Error {
  readonly mayPass: boolean;

  constructor(reason: string, mayPass = false) {
    super(reason);
    this.mayPass = mayPass;
  }
}

/** Errors go by name, since in Firefox they are of the page's own classes. */
export function failureOf(error: unknown): Failure {
  if (error instanceof Unread) return { reason: error.message, mayPass: error.mayPass };
  const { name } = error as Error;
  // `fetch` fails with a TypeError when the network does.
  if (name === "TypeError") return { reason: words.unreachable(), mayPass: true };
  if (/^(Timeout|Abort)Error$/.test(name)) return { reason: words.tooSlow(), mayPass: true };
  if (name === "RangeError") return { reason: words.tooLarge(), mayPass: false };
  if (wasCutOff(error as Error)) return { reason: words.interrupted(), mayPass: true };
  return { reason: words.notRun({ cause: messageOf(error).replace(/\.$/, "") }), mayPass: false };
}
