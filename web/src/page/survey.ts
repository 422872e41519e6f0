/** Remembers what Python wants measured of a page, and which measurements are news to it. */

import type { Reading } from "../dom/read.ts";
import { markedSpans } from "../layout/measure.ts";
import type { Drawing, FollowUp, MeasuredLayout, Span } from "../python/wire.ts";

const MOST_EXCUSED = 500;

export class Survey {
  followsScroll = false;
  #asked: { text: string; spans: Span[] } | undefined;
  #excused = new Set<string>();

  spansFor(reading: Reading): Span[] {
    return this.#asked?.text === reading.data.text ? this.#asked.spans : markedSpans(reading);
  }

  note(followUp: FollowUp | null, { data }: Reading, { drawings }: MeasuredLayout): void {
    if (followUp?.spans) this.#asked = { text: data.text, spans: followUp.spans };
    this.followsScroll = followUp?.followsScroll ?? false;
    if (this.#excused.size > MOST_EXCUSED) this.#excused.clear();
    for (const index of followUp?.excused ?? [])
      this.#excused.add(identityOf(drawings[index] as Drawing));
  }

  /** Equal for two layouts that would be judged alike, as when a sticky header has moved on. */
  keyOf(layout: MeasuredLayout): string {
    const [left, top, right, bottom] = layout.viewport;
    return JSON.stringify({
      ...layout,
      viewport: this.followsScroll ? layout.viewport : [right - left, bottom - top],
      drawings: layout.drawings.filter((own) => !own.sheet || !this.#excused.has(identityOf(own))),
    });
  }
}

function identityOf({ rect, colours, opacity, sheet }: Drawing): string {
  const [x = 0, y = 0] = sheet?.stays ? sheet.window : [];
  const inWindow = rect.map((edge, side) => edge - (side % 2 ? y : x));
  return JSON.stringify([inWindow, colours, opacity, sheet?.isDialog]);
}
