/** Collects the paints that meet measured text, with how each stands to it. */

import type { Drawing } from "../python/wire.ts";
import type { Box } from "./boxes.ts";
import { displacedRects } from "./generated.ts";
import { backgroundOf } from "./looks.ts";
import { decorationsOf, type Paint } from "./painting.ts";
import type { Rect } from "./rects.ts";
import { grown, isEmpty, rounded } from "./rects.ts";
import { hides, isAside, paintedOver, pathApartFrom, sheetOf } from "./relations.ts";
import type { Colour } from "./values.ts";
import { LETTERS, type Zone, type Zones } from "./zones.ts";

const FAR = 1e7;

export class Drawings {
  /** The elements that they came from, but for what stays in place. */
  readonly sources = new Set<Element>();
  readonly #found = new Map<object, Drawing>();

  constructor(readonly zones: Zones) {}

  get all(): Drawing[] {
    return Array.from(this.#found.values(), (own) => ({ ...own, runs: [...new Set(own.runs)] }));
  }

  /** It counts in the zones up to that `distance` from the letters. */
  add(box: Box, paint: Paint, distance: number, ignores?: (zone: Zone) => boolean): void {
    const rect = grown(paint.rect, box.bleed);
    if (isEmpty(rect)) return;
    const { colours, text } = paint;
    const isText = text !== undefined;
    const clip = isText ? box.inner : box.clip;
    // What fills the window and stays there is over or behind all that is scrolled into view.
    const isFixed = clip > 0 && box.all.clips[clip]?.parent === -1;
    const isBackdrop = isFixed && !isText && rect[3] - rect[1] >= 0.9 * innerHeight;
    const reach: Rect = isBackdrop ? [rect[0], -FAR, rect[2], FAR] : rect;
    const counts = (zone: Zone) => zone.distance <= distance && !ignores?.(zone);
    const edge = box.css("box-shadow") ? "box-shadow" : "border";
    const keys = { behind: {}, between: {}, across: {} };

    for (const [zone, clipped] of this.zones.metBy(reach, isBackdrop ? 0 : clip, counts)) {
      if (box.find((at) => at.isOutOfFlow && at.css("clip") === "rect(0px, 0px, 0px, 0px)")) return;
      const [path, textPath] = [pathApartFrom(zone.box, box), pathApartFrom(box, zone.box)];
      if (zone.distance > LETTERS && isAside(path)) continue;
      const isAround = (box.pseudo === "backdrop" ? box.parent : box)?.holds(zone.box);
      const over = isAround ? paint.under && textPath : paintedOver(path, textPath);
      if (over?.some((own) => hides(own, own.inner === zone.box.inner ? zone.rect : own.rect)))
        continue;

      const [painted, sheet] = (!over && sheetOf(path, isBackdrop ? rect : clipped)) || [];
      const place = over && !isText ? "behind" : zone.isGap ? "between" : "across";
      const key = painted ?? keys[place];
      const own = { rect: rounded(rect), opacity: box.opacity, colours, text };
      const drawing = this.#found.get(key) ?? {
        runs: [],
        clip,
        area: 0,
        element: (painted ?? box).label,
        css: sheet || !paint.under ? "position" : paint.under === "edge" ? edge : "background",
        place,
        sheet,
        ...(painted ? asOneSheet(painted) : own),
      };
      this.#found.set(key, drawing);
      drawing.runs.push(zone.run);
      // A sliver of a pixel is painted as a whole one.
      const area = Math.ceil(clipped[2] - clipped[0]) * Math.ceil(clipped[3] - clipped[1]);
      drawing.area = Math.max(drawing.area, area);
      if (painted && (isText || box !== painted || !colours.length))
        drawing.bears = isText ? "words" : (drawing.bears ?? "paint");
      if (!sheet?.stays) this.sources.add(box.place.element);
    }
  }
}

/** With its fill and the colours of its edges. It has `text` unless it is bare. */
function asOneSheet(sheet: Box) {
  const { place, parent, pseudo } = sheet;
  const [rect = sheet.rect] = (pseudo && parent && displacedRects(sheet, parent, "")) || [];
  const { fill = [0, 0, 0, 0] as Colour, stops } = backgroundOf(sheet) ?? {};
  const isBare =
    pseudo === "backdrop" ||
    (!pseudo && !stops && !place.element.hasChildNodes() && !place.isUnread);
  const edges = decorationsOf(sheet, () => [rect]).filter(({ under }) => under === "edge");
  const colours = [
    fill,
    ...new Set(edges.flatMap((own) => (isEmpty(own.rect) ? [] : own.colours))),
  ];
  return { rect: rounded(rect), opacity: sheet.opacity, colours, text: isBare ? undefined : "" };
}
