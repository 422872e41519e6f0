/** The one place in these tests that knows the shape of Python's results. */

import type { Checked } from "../../extension/src/media/check.ts";
import type { Result, Span } from "../../web/src/python/wire.ts";
import { shownResultOf } from "../../web/src/ui/phase.ts";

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
    report: { origin: { ai: "generated" }, aicpm: { chunks: chunks.map(([id]) => ({ id })) } },
    answer: { finding: "found" },
    exhibits: [],
    passages: chunks.map(([, span]) => ({ highlight: "verified", spans: [span] })),
    copyable: chunks.map(([id, span], passage) => ({
      passage,
      id,
      record: "{}",
      spans: [span],
      link: null,
    })),
    transcript: chunks.map(([id, span], passage) => ({ passage, blocks: [{ span, text: id }] })),
    replies: askedHost ? { request: { host: askedHost } } : {},
    followUp: unmeasured ? { spans: unmeasured } : null,
  } as unknown as Result;
}

export const plainFile = (): Checked => ({ phase: null });

export const failedFile = (): Checked => ({ phase: { kind: "error", message: "refused" } });

export function signedFile(wanted?: Wanted): Checked {
  const result = resultOf(wanted);
  return { phase: shownResultOf(result, ""), replies: result.replies };
}
