/** Where a drawing meets measured text: over it, under it or among it. */

import { closest, textOf } from "../dom/nodes.ts";
import type { Box } from "./boxes.ts";
import { type Drawing, hasBorder, isPainted, LONGEST_TEXT } from "./drawings.ts";
import type { Pinned, Rect, Thing } from "./layout.ts";
import { holds, isEmpty, meet, type Ruler } from "./rects.ts";
import type { Measured } from "./runs.ts";
import { isAbove, type Level } from "./stacking.ts";
import { CLEAR, coloursIn, shadowsOf } from "./values.ts";
import type { Zone, Zones } from "./zones.ts";

const FAR = 1e7;

export class Meetings {
  readonly #zones: Zones;
  readonly #runs: Measured[];
  readonly #ruler: Ruler;

  constructor(zones: Zones, runs: Measured[], ruler: Ruler) {
    this.#zones = zones;
    this.#runs = runs;
    this.#ruler = ruler;
  }

  /** Undefined if it meets none. */
  thingOf(box: Box, drawing: Drawing, ignores?: (zone: Zone) => boolean): Thing | undefined {
    const { rect, level, hole, isBackground, ...content } = drawing;
    if (!box.opacity || isEmpty(rect)) return undefined;
    const isText = content.kind === "text" || content.kind === "frame";
    const [over, under] = [new Set<number>(), new Set<number>()];
    let amid: Thing["amid"];
    let visible = rect;
    // A fixed backdrop is behind whatever is scrolled into view.
    const isBackdrop = !isText && fillsTheWindow(rect) && staysInPlace(box);
    const reach: Rect = isBackdrop ? [rect[0], -FAR, rect[2], FAR] : rect;
    const frame = isBackdrop ? 0 : content.kind === "text" ? box.inner : box.frame;
    for (const [zone, clipped] of this.#zones.metBy(reach, frame)) {
      if (ignores?.(zone) || !(zone.isText || isText) || (hole && holds(hole, zone.rect))) continue;
      const { box: own, piece } = this.#runs[zone.runs[1]] as Measured;
      const isOver = isAbove(level, own.levelOfText(piece.order));
      const isItsBackground = isBackground && !isOver && isAround(box, own);
      if (piece.node === box.place.element || isItsBackground) continue;
      if (isOver ? !meet(rect, zone.rect) : isBehindABackground(level, own, clipped)) continue;
      if (zone.isText) (isOver ? over : under).add(zone.runs[0]);
      else amid = zone.runs;
      visible = isBackdrop && over.size ? rect : clipped;
    }
    const met = this.#runs[[...over, ...under, ...(amid ?? [])][0] ?? -1];
    if (!met) return undefined;
    return {
      ...content,
      rect: visible.map(Math.round) as Rect,
      opacity: box.opacity,
      over: [...over],
      under: [...under],
      amid,
      blend: box.own.blend,
      isFloat: box.isFloat,
      isButton: closest(box.place.element, "button, [role=button]") !== null,
      pinned: isBackdrop && !over.size ? undefined : this.#pinned(box, rect, met.box),
    };
  }

  /** What scrolls along with the text is not pinned, as far as that text goes. */
  #pinned(box: Box, rect: Rect, text: Box): Pinned | undefined {
    let [pinned, sheet, painted]: (Box | undefined)[] = [];
    let [isDialog, mayBeDialog] = [false, false];
    for (let at: Box | undefined = box; at && !isAround(at, text); at = at.parent) {
      if (isPainted(at)) painted = at;
      mayBeDialog ||= at.isDialog;
      const stays = /fixed|sticky/.test(at.position) || (at.position === "absolute" && mayBeDialog);
      if (stays) [pinned, sheet, isDialog] = [at, painted, mayBeDialog];
    }
    const window = this.#ruler.viewport;
    if (!pinned || !sheet) return pinned && { isDialog, window };
    const { style, own, place } = sheet;
    const shadows = shadowsOf(style.boxShadow).filter(({ blur, spread }) => blur + spread > 0);
    return {
      isDialog,
      window,
      sheet: {
        rect: sheet.isPseudo ? rect : this.#ruler.boxOf(place.element),
        colour: own.fills?.at(-1)?.colours[0] ?? CLEAR,
        edges: [
          ...shadows.map(({ colour }) => colour),
          ...(hasBorder(style) ? coloursIn(style.borderColor) : []),
        ],
        text: textOf(pinned.place.element)
          .replace(/\s+/g, " ")
          .slice(0, 5 * LONGEST_TEXT)
          .toWellFormed(),
      },
    };
  }
}

export function fillsTheWindow([, top, , bottom]: Rect): boolean {
  return bottom - top >= 0.9 * innerHeight;
}

function staysInPlace(box: Box): boolean {
  for (let at: Box | undefined = box; at; at = at.parent) {
    if (/fixed|sticky/.test(at.position)) return true;
  }
  return false;
}

function isAround(outer: Box, inner: Box): boolean {
  for (let at: Box | undefined = inner; at; at = at.parent) if (at === outer) return true;
  return false;
}

function isBehindABackground(level: Level, text: Box, rect: Rect): boolean {
  for (let box = text.painted; box?.parent?.parent; box = box.parent.painted) {
    const isOpaque =
      box.opacity === 1 && box.own.fills?.at(-1)?.colours.every((colour) => colour[3] === 1);
    if (isOpaque && meet(box.rect, rect)) return isAbove(box.level, level);
  }
  return false;
}
