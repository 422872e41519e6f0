/** Remembers what Python wants measured of a page, and which measurements are news to it. */

import type { Reading } from "../dom/read.ts";
import type { Layout, Thing, Wishes } from "../layout/layout.ts";
import { markedSpans } from "../layout/measure.ts";
import type { Span } from "../python/commands.ts";

const MOST_EXCUSED = 500;

export class Survey {
  followsScroll = false;
  #asked: { text: string; spans: Span[] } | undefined;
  #excused = new Set<string>();

  spansFor(reading: Reading): Span[] {
    return this.#asked?.text === reading.data.text ? this.#asked.spans : markedSpans(reading);
  }

  note(wishes: Wishes | null, { data }: Reading, { things }: Layout): void {
    if (wishes?.spans) this.#asked = { text: data.text, spans: wishes.spans };
    this.followsScroll = wishes?.followsScroll ?? false;
    if (this.#excused.size > MOST_EXCUSED) this.#excused.clear();
    for (const index of wishes?.excused ?? [])
      this.#excused.add(identityOf(things[index] as Thing));
  }

  /** Equal for two layouts that would be judged alike, as when a sticky header has moved on. */
  keyOf(layout: Layout): string {
    const [left, top, right, bottom] = layout.viewport;
    return JSON.stringify({
      ...layout,
      viewport: this.followsScroll ? layout.viewport : [right - left, bottom - top],
      things: layout.things.filter(
        (thing) => !thing.pinned || !this.#excused.has(identityOf(thing)),
      ),
    });
  }
}

function identityOf({ rect, kind, text, colours, opacity, pinned }: Thing): string {
  const [x = 0, y = 0] = pinned?.window ?? [];
  const inWindow = rect.map((edge, side) => edge - (side % 2 ? y : x));
  return JSON.stringify([
    inWindow,
    kind,
    text,
    colours,
    opacity,
    pinned?.isDialog,
    pinned?.sheet?.text,
  ]);
}
