/** What a page's pictures come to, for the popup and the toolbar. */

import type { Headline } from "../../../web/src/ui/card.ts";
import * as words from "../../../web/src/words/pictures.ts";
import type { MediaState } from "../messages.ts";

export interface Tally {
  checked: number;
  /** Those with a signature or a label, whatever it says. */
  marked: number;
  generated: number;
  edited: number;
  confirmed: number;
  alarms: number;
}

export function tallyOf({ items, plain }: MediaState): Tally {
  const tally = { checked: plain, marked: 0, generated: 0, edited: 0, confirmed: 0, alarms: 0 };
  for (const { kind, phase, pixelMatch } of items) {
    if (kind !== "image" || phase?.kind !== "result") continue;
    const { ai, evidence } = phase.report.origin;
    tally.checked++;
    if (phase.answer.tone !== "none") tally.marked++;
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
  const { generated, edited, confirmed, alarms } = tally;
  const detail = [
    alarms && generated + edited && words.alarms({ count: alarms }),
    confirmed && words.confirmed({ count: confirmed }),
    words.caveat(),
  ]
    .filter(Boolean)
    .join(" ");
  return { text: textOf(tally), detail, icon: alarms ? "alert" : "caution" };
}

function textOf({ checked: total, generated, edited, alarms }: Tally): string {
  const count = generated + edited || alarms;
  if (!count) return words.none();
  const kind = generated ? "generated" : edited ? "edited" : "alarm";
  if (total === 1) return words.only(kind);
  return words.some(generated && edited ? "both" : kind, { count, total });
}
