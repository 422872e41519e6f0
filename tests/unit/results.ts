/** The one place in these tests that knows the shape of Python's results. */

import type { Checked } from "../../extension/src/media/check.ts";
import type { Result, Span } from "../../web/src/python/commands.ts";
import { outcomeOf } from "../../web/src/ui/outcome.ts";

interface Wanted {
  /** The verified passages, by id. Each has a record to copy. */
  verified?: Record<string, Span>;
  /** What Python wants measured before it decides. */
  unmeasured?: Span[];
  askedHost?: string;
}

export function resultOf({ verified = {}, unmeasured, askedHost }: Wanted = {}): Result {
  const chunks = Object.entries(verified);
  return {
    report: { aicpm: { chunks: chunks.map(([id]) => ({ id })) } },
    cards: [],
    passages: chunks.map(([, span]) => ({ state: "verified", spans: [span] })),
    copyable: chunks.map(([id, span], passage) => ({ passage, id, record: "{}", spans: [span] })),
    transcript: chunks.map(([id, span], passage) => ({ passage, blocks: [{ span, text: id }] })),
    replies: askedHost ? { request: { host: askedHost } } : {},
    followUp: unmeasured ? { spans: unmeasured } : null,
  } as unknown as Result;
}

export const plainFile = (): Checked => ({ outcome: null });

export const failedFile = (): Checked => ({ outcome: { kind: "error", message: "refused" } });

export function signedFile(wanted?: Wanted): Checked {
  const result = resultOf(wanted);
  return { outcome: outcomeOf(result, ""), replies: result.replies };
}
