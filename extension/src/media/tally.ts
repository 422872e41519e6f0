/** What a page's pictures come to, for the popup and the toolbar. */

import type { Headline } from "../../../web/src/ui/card.ts";
import type { Phase } from "../../../web/src/ui/phase.ts";
import * as mediaWords from "../../../web/src/words/media.ts";
import * as words from "../../../web/src/words/pictures.ts";
import type { MediaState } from "../messages.ts";

export interface Tally {
  checked: number;
  failed: number;
  /** Those still loading, being checked, or past the limit. */
  open: number;
  /** Those with a signature or a label, whatever it says. */
  marked: number;
  generated: number;
  edited: number;
  confirmed: number;
  alarms: number;
}

export function hasFailed(phase: Phase | null): boolean {
  return phase?.kind === "result"
    ? phase.answer.finding === "not_checked"
    : phase?.kind === "error";
}

export function tallyOf({ items, plain, pending, unseen }: MediaState): Tally {
  const tally = { ...sumOf([]), checked: plain, open: pending + unseen };
  for (const { kind, phase, pixelMatch } of items) {
    if (kind !== "image") continue;
    if (hasFailed(phase)) tally.failed++;
    if (hasFailed(phase) || phase?.kind !== "result") continue;
    const { ai, evidence } = phase.report.origin;
    tally.checked++;
    if (phase.answer.finding === "found") tally.marked++;
    if (phase.answer.tone === "alert" || pixelMatch === "differs") tally.alarms++;
    if (!ai || pixelMatch === "differs") continue;
    tally[ai]++;
    if (evidence === "confirmed") tally.confirmed++;
  }
  return tally;
}

export function sumOf(tallies: Tally[]): Tally {
  const sum = (part: keyof Tally) => tallies.reduce((total, tally) => total + tally[part], 0);
  return {
    checked: sum("checked"),
    failed: sum("failed"),
    open: sum("open"),
    marked: sum("marked"),
    generated: sum("generated"),
    edited: sum("edited"),
    confirmed: sum("confirmed"),
    alarms: sum("alarms"),
  };
}

/** Undefined where no picture has anything to say. */
export function headlineOfTally(tally: Tally): Headline | undefined {
  if (!tally.marked) return undefined;
  const { generated, edited, confirmed, alarms, failed, open } = tally;
  const detail = [
    failed && words.failed({ count: failed }),
    open && mediaWords.tally("unseen", { count: open }),
    alarms && generated + edited && words.alarms({ count: alarms }),
    confirmed && words.confirmed({ count: confirmed }),
    words.caveat(),
  ]
    .filter(Boolean)
    .join(" ");
  return { text: textOf(tally), detail, icon: alarms ? "alert" : "caution" };
}

function textOf({ checked, failed, open, generated, edited, alarms }: Tally): string {
  const total = checked + failed + open;
  const count = generated + edited || alarms;
  if (!count) return words.none();
  const kind = generated ? "generated" : edited ? "edited" : "alarm";
  if (total === 1) return words.only(kind);
  return words.some(generated && edited ? "both" : kind, { count, total });
}
