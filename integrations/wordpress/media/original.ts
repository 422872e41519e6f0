/** Asks the verifier what an uploaded file says about AI. */

import { messageOf } from "../../../web/src/errors.ts";
import { MEDIA_SECONDS } from "../../../web/src/limits.json";
import type { Result } from "../../../web/src/python/wire.ts";
import type { Ai, Notice } from "../../../web/src/report.ts";
import { MOST_MEDIA_BYTES, readAtMost } from "../../../web/src/streams.ts";
import { worded } from "../../../web/src/ui/phase.ts";
import * as words from "../../../web/src/words/editor.ts";
import * as failure from "../../../web/src/words/failure.ts";
import * as media from "../../../web/src/words/media.ts";
import { python } from "../editor/python.ts";

export interface Outcome {
  finding: Ai | "nothing" | "not_checked";
  /** The AI tool, why it was not checked, or what else the file says. */
  detail: string;
}

/** As in `_core/unread.py`, which heeds them only where nothing at all was found. */
const UNREAD: Notice["code"][] = [
  "empty_input",
  "unexpected_format",
  "cut_short",
  "unread_format",
  "stream_segment",
  "text_not_read",
  "label_unread",
  "watermark_unread",
  "original_unread",
];

export async function checkOriginal(address: string | null): Promise<Outcome> {
  if (address === null) return { finding: "not_checked", detail: words.originalGone() };
  try {
    const parts = [await download(address), "", "", ""];
    const options = { mediaType: "image/*" };
    return outcomeOf(JSON.parse(await python.run({ command: "verifyFile", options, parts })));
  } catch (error) {
    return { finding: "not_checked", detail: messageOf(error) };
  }
}

function outcomeOf({ report: { origin, warnings, c2pa }, answer, wording }: Result): Outcome {
  if (origin.ai) return { finding: origin.ai, detail: origin.tool ?? "" };
  // Whatever else was found, the part that was not read may be the one that speaks of AI.
  const unread = warnings.find(({ code }) => UNREAD.includes(code));
  if (unread) return { finding: "not_checked", detail: worded({ wording }, unread.message) };
  // Content Credentials have no id if they cannot be parsed, or are kept on another host.
  if (answer.finding === "not_checked" || (c2pa && !c2pa.manifest_id))
    return { finding: "not_checked", detail: answer.detail };
  return { finding: "nothing", detail: answer.finding === "found" ? answer.headline : "" };
}

/** It does not ask as an `img` does, since some servers would then send a stripped WebP. */
async function download(address: string): Promise<Uint8Array> {
  const signal = AbortSignal.timeout(1000 * MEDIA_SECONDS);
  const response = await fetch(address, { cache: "no-store", signal }).catch(() => {
    throw new Error(words.originalUnreachable({ host: new URL(address, location.href).host }));
  });
  if (!response.ok) throw new Error(media.unreadable({ status: `${response.status}` }));
  if (Number(response.headers.get("content-length")) > MOST_MEDIA_BYTES) {
    await response.body?.cancel();
    throw new Error(failure.tooLarge({ count: MOST_MEDIA_BYTES }));
  }
  return readAtMost(response, MOST_MEDIA_BYTES);
}
