/** Finds all that is drawn among, over or under the measured text, wherever it comes from. */

import { attributeOf, closest, nameOf, textOf } from "../dom/nodes.ts";
import type { Piece, Place } from "../dom/read.ts";
import { type Box, type Boxes, isAbove, type Level } from "./boxes.ts";
import { displacedRect, unlessAnIcon } from "./generated.ts";
import type { Insertion, Pinned, Rect, Thing } from "./layout.ts";
import { inkOf } from "./looks.ts";
import { coreOf, grown, holds, isEmpty, meet } from "./rects.ts";
import type { Measured } from "./runs.ts";
import { CLEAR, colourOf, coloursIn, counterText, pixels, shadowsOf, textIn } from "./values.ts";
import type { Zone, Zones } from "./zones.ts";

type Drawn = Pick<Thing, "kind" | "colours" | "text" | "size" | "filters">;

const FRAMES = new Set(["embed", "iframe", "object"]);
const CONTROLS = new Set(["input", "select", "textarea"]);
const PICTURES = new Set(["canvas", "image", "img", "meter", "progress", "use", "video"]);
const SIDES = ["left", "top", "right", "bottom"] as const;
const LONGEST_TEXT = 400;

export class Things {
  readonly all: Thing[] = [];
  readonly insertions: Insertion[] = [];
  /** The elements that those came from. */
  readonly sources = new Set<Element>();
  readonly #boxes: Boxes;
  readonly #zones: Zones;
  readonly #runs: Measured[];

  constructor(boxes: Boxes, zones: Zones, runs: Measured[]) {
    this.#boxes = boxes;
    this.#zones = zones;
    this.#runs = runs;
  }

  /** `isInside` says that it begins or ends in a measured span. */
  examine(place: Place, isInside: boolean): void {
    if (
      place.display.maySkip &&
      place.parent &&
      this.#boxes.of(place.parent).holderOf(place.element).skipped
    )
      return;
    const style = place.display.computed ?? getComputedStyle(place.element);
    this.#generated(place, "before", isInside);
    this.#generated(place, "after", isInside);
    if (!place.display.visible) return;
    if (isInside && style.display.includes("list-item")) this.#marker(place);
    const rect = isInside ? this.#boxes.of(place).rect : this.#boxes.ruler.boxOf(place.element);
    const reachesOut =
      style.boxShadow !== "none" ||
      style.outlineStyle !== "none" ||
      style.borderImageSource !== "none";
    if (!isInside && !reachesOut && !this.#zones.areNear(rect)) return;

    const box = this.#boxes.of(place);
    const content = contentOf(box);
    if (!content && !reachesOut && !box.own.fills && !hasBorder(style) && !filtersBackdrop(style))
      return;
    const lines = box.display === "inline" ? this.#boxes.ruler.linesOf(place.element) : [rect];
    const isInFlow = !/absolute|fixed/.test(box.position);
    if (content?.as && isInside && isInFlow && !isEmpty(rect))
      this.#insert(box, place.start, content.as, content.text ?? "");
    for (const line of lines) {
      this.#paintedBox(box, line);
      if (content && !(isInside && isInFlow && content.as))
        this.#add(box, line, box.levelOfText(place.order), content);
    }
  }

  /** `own` are the runs that this text was measured as, if any. */
  examineText({ node, place, order, start }: Piece, own: number[], isInside: boolean): void {
    if (!(node instanceof Text) || !/\S/.test(node.data)) return;
    const holder = () => this.#boxes.of(place).holderOf(node);
    if (place.display.maySkip && holder().skipped) return;
    const measured = own.flatMap((index) => this.#runs[index]?.run[3] ?? []);
    const lines = own.length ? measured : this.#boxes.ruler.linesOfText(node);
    const isUnread = place.isUnread && isInside && lines.some((line) => !isEmpty(line));
    const shadows = own.length ? [] : shadowsOf(place.display.computed?.textShadow ?? "none");
    for (const { x, y, colour } of shadows.filter(
      ({ x, y, blur }) => Math.hypot(x, y) > 4 + blur,
    )) {
      const copy = { ...textDrawn(holder(), node.data), colours: [colour] };
      for (const line of lines)
        this.#add(holder(), grown(coreOf(line), 0, x, y), holder().levelOfText(order), copy);
    }
    for (const line of lines) {
      const isOwn = ({ span }: { span: [number, number] }) =>
        own.some((index) => span[0] <= index && index < span[1]);
      if (!isUnread && !this.#zones.areNear(coreOf(line), isOwn)) continue;
      const box = holder();
      const drawn = textDrawn(box, node.data);
      if (isUnread && !box.own.moves) {
        this.#insert(box, start, closest(place.element, "rt") ? "ruby" : "element", node.data);
        return;
      }
      this.#add(box, coreOf(line), box.levelOfText(order), drawn, isOwn);
    }
  }

  #generated(place: Place, side: "before" | "after", isInside: boolean): void {
    const style = getComputedStyle(place.element, `::${side}`);
    const { content } = style;
    if (
      content === "none" ||
      content === "normal" ||
      style.display === "none" ||
      style.visibility !== "visible"
    )
      return;
    const host = this.#boxes.of(place);
    if (host.skipped) return;
    const order = side === "before" ? place.order + 0.25 : place.lastOrder + 0.75;
    const box = host.pseudo(style, order);
    const [a = 1, b = 0, c = 0, d = 1] = box.own.matrix ?? [];
    const isShut =
      style.overflow !== "visible" && box.display !== "inline" && pixels(style.width) < 2;
    if (isShut || Math.abs(a * d - b * c) < 1e-4) return;
    const text =
      unlessAnIcon(textIn(content, style, place.element), style) +
      (box.display.includes("list-item") ? markerOf(box) : "");
    const rect = displacedRect(box, host, side === "after", text, this.#boxes);
    if (text && isInside && !/absolute|fixed/.test(box.position)) {
      this.#insert(box, side === "before" ? place.start : place.end, side, text);
    }
    if (rect && text)
      this.#add(box, textRectIn(rect, style), box.levelOfText(order), textDrawn(box, text));
    if (rect) this.#paintedBox(box, rect);
    if (rect && content.includes("url("))
      this.#add(box, rect, box.levelOfText(order), { kind: "picture", colours: [] });
  }

  #marker(place: Place): void {
    const box = this.#boxes.of(place);
    const style = getComputedStyle(place.element, "::marker");
    const text =
      style.content === "normal" ? markerOf(box) : textIn(style.content, style, place.element);
    if (text) this.#insert(box, place.start, "marker", text);
  }

  #insert(box: Box, offset: number, kind: Insertion["kind"], text: string): void {
    const { style, display } = box;
    const room = ["margin-right", "padding-right", "min-width"].some(
      (name) => pixels(style.getPropertyValue(name)) > 0,
    );
    const isItem = /flex|grid/.test(box.parent?.display ?? "");
    this.sources.add(box.place.element);
    this.insertions.push({
      offset,
      kind,
      text: text.slice(0, LONGEST_TEXT).toWellFormed(),
      opacity: pixels(style.fontSize) ? box.opacity * inkOf(style, box.place.element)[3] : 0,
      isBlock: kind !== "marker" && !isItem && !/^(inline|contents|ruby)/.test(display),
      isSpaced:
        room ||
        (display !== "inline" &&
          (kind === "marker" || pixels(style.width) > pixels(style.fontSize))),
    });
  }

  #paintedBox(box: Box, rect: Rect): void {
    const { style, own, level } = box;
    const colours = own.fills
      ?.filter(({ height = Infinity }) => height > (rect[3] - rect[1]) / 4)
      .map(({ colours }) => colours);
    const filters = filtersBackdrop(style);
    if (colours?.length || filters) {
      const isPicture = colours?.some((layer) => !layer.length);
      const opaque = colours?.find(
        (layer) => layer.length && layer.every((colour) => colour[3] === 1),
      );
      const kind = isPicture || own.mask !== undefined ? "picture" : "box";
      this.#add(
        box,
        rect,
        level,
        { kind, colours: opaque ?? colours?.flat() ?? [], filters },
        undefined,
        true,
      );
    }
    for (const [index, side] of hasBorder(style) ? SIDES.entries() : []) {
      const width = pixels(style.getPropertyValue(`border-${side}-width`));
      const colour = colourOf(style.getPropertyValue(`border-${side}-color`));
      this.#add(box, edgeOf(rect, index, width), level, { kind: "box", colours: [colour] });
    }
    if (style.borderImageSlice.includes("fill")) {
      const [up = 0, east = up, down = up, west = east] = style.borderImageOutset
        .split(" ")
        .map(pixels);
      const outer: Rect = [rect[0] - west, rect[1] - up, rect[2] + east, rect[3] + down];
      const stops = coloursIn(style.borderImageSource);
      this.#add(box, outer, level, { kind: stops.length ? "box" : "picture", colours: stops });
    }
    if (!/none|auto/.test(style.outlineStyle)) {
      const width = pixels(style.outlineWidth);
      const outer = grown(rect, width + pixels(style.outlineOffset));
      const drawn: Drawn = { kind: "box", colours: [colourOf(style.outlineColor)] };
      for (const index of SIDES.keys())
        this.#add(box, edgeOf(outer, index, width), box.levelOfText(Infinity), drawn);
    }
    for (const { colour, x, y, blur, spread, isInset } of shadowsOf(style.boxShadow)) {
      const isUnderItsBox = ({ rect: zone }: { rect: Rect }) => holds(rect, zone);
      if (!isInset)
        this.#add(
          box,
          grown(rect, spread - blur / 2, x, y),
          level,
          { kind: "box", colours: [colour] },
          isUnderItsBox,
        );
    }
  }

  #add(
    box: Box,
    rect: Rect,
    level: Level,
    drawn: Drawn,
    ignores?: (zone: Zone) => boolean,
    isBackground = false,
  ): void {
    if (!box.opacity || isEmpty(rect)) return;
    const isText = drawn.kind === "text" || drawn.kind === "frame";
    const [over, under] = [new Set<number>(), new Set<number>()];
    let amid: Thing["amid"];
    let visible = rect;
    for (const [zone, clipped] of this.#zones.metBy(
      rect,
      drawn.kind === "text" ? box.inner : box.frame,
    )) {
      if (ignores?.(zone) || !(zone.isText || isText)) continue;
      const { box: own, piece } = this.#runs[zone.runs[1]] as Measured;
      const isOver = isAbove(level, own.levelOfText(piece.order));
      if (piece.node === box.place.element || (isBackground && !isOver && isAround(box, own)))
        continue;
      if (!isOver && isBehindABackground(level, own, clipped)) continue;
      if (zone.isText) (isOver ? over : under).add(zone.runs[0]);
      else amid = zone.runs;
      visible = clipped;
    }
    if (!over.size && !under.size && !amid) return;
    const { kind, colours, text, size, filters } = drawn;
    const thing: Thing = {
      kind,
      colours,
      opacity: box.opacity,
      rect: visible.map(Math.round) as Rect,
      over: [...over],
      under: [...under],
    };
    Object.assign(thing, {
      text,
      size,
      filters,
      amid,
      blend: box.own.blend,
      isFloat: box.isFloat,
      pinned: this.#pinned(box, rect, [...over, ...under, ...(amid ?? [])]),
    });
    if (closest(box.place.element, "button, [role=button]")) thing.isButton = true;
    if (!thing.pinned) this.sources.add(box.place.element);
    this.all.push(thing);
  }

  /** What scrolls along with the text is not pinned, as far as that text goes. */
  #pinned(box: Box, rect: Rect, runs: number[]): Pinned | undefined {
    const own = this.#runs[runs[0] ?? 0]?.box;
    let [pinned, sheet, painted]: (Box | undefined)[] = [];
    let [isDialog, mayBeDialog] = [false, false];
    for (let at: Box | undefined = box; at && !(own && isAround(at, own)); at = at.parent) {
      if (at.own.fills || filtersBackdrop(at.style)) painted = at;
      mayBeDialog ||= at.isDialog;
      const stays = /fixed|sticky/.test(at.position) || (at.position === "absolute" && mayBeDialog);
      if (stays) [pinned, sheet, isDialog] = [at, painted, mayBeDialog];
    }
    if (!pinned) return undefined;
    const { ruler } = this.#boxes;
    if (!sheet) return { isDialog, window: ruler.viewport };
    const { style, own: paint } = sheet;
    const colour = paint.fills?.at(-1)?.colours[0] ?? CLEAR;
    const edges = shadowsOf(style.boxShadow)
      .filter(({ blur, spread }) => blur + spread > 0)
      .map((shadow) => shadow.colour);
    if (hasBorder(style)) edges.push(...coloursIn(style.borderColor));
    const text = textOf(pinned.place.element)
      .replace(/\s+/g, " ")
      .slice(0, 5 * LONGEST_TEXT)
      .toWellFormed();
    return {
      isDialog,
      window: ruler.viewport,
      sheet: {
        rect: sheet.isPseudo ? rect : ruler.boxOf(sheet.place.element),
        colour,
        edges,
        text,
      },
    };
  }
}

/** What an element draws that is neither a box nor text of the page. */
function contentOf(box: Box): (Drawn & { as?: Insertion["kind"] }) | undefined {
  const { element } = box.place;
  const name = nameOf(element);
  if (FRAMES.has(name)) return { kind: "frame", colours: [], as: "frame" };
  if (CONTROLS.has(name)) {
    const isBox = element instanceof HTMLInputElement && element.type === "checkbox";
    return { kind: "frame", colours: [], as: isBox ? "checkbox" : "control" };
  }
  if (element instanceof HTMLImageElement && isOnlyADescription(element)) {
    // An emoji's description is part of the text.
    return box.place.end > box.place.start
      ? undefined
      : { ...textDrawn(box, attributeOf(element, "alt") ?? ""), as: "element" };
  }
  if (PICTURES.has(name)) return { kind: "picture", colours: [] };
  if (!(element instanceof SVGGeometryElement)) return undefined;
  const { fill, stroke, strokeWidth } = box.style;
  return fill !== "none" || (stroke !== "none" && pixels(strokeWidth) > 8)
    ? { kind: "picture", colours: [] }
    : undefined;
}

/** One that has a size or lives elsewhere is a picture that failed, and is shown as such. */
function isOnlyADescription(image: HTMLImageElement): boolean {
  const isElsewhere = /^https?:/.test(image.src) && !image.src.startsWith(`${location.origin}/`);
  const isMeantToLoad =
    image.src && (isElsewhere || image.hasAttribute("width") || image.style.width);
  return Boolean(image.alt) && image.complete && !image.naturalWidth && !isMeantToLoad;
}

function textDrawn({ style, place }: Box, text: string): Drawn {
  const shown = text.trim().slice(0, LONGEST_TEXT).toWellFormed();
  return {
    kind: "text",
    text: shown,
    size: pixels(style.fontSize),
    colours: [inkOf(style, place.element)],
  };
}

/** A box with no size still shows the text that overflows it. */
function textRectIn([left, top, right, bottom]: Rect, style: CSSStyleDeclaration): Rect {
  const size = style.overflow === "visible" ? pixels(style.fontSize) : 0;
  const inset = Math.min(0.3 * size, (bottom - top) / 4);
  return [
    left,
    top + inset,
    Math.max(right, left + size / 2),
    Math.max(bottom - inset, top + size),
  ];
}

function markerOf({ style, place }: Box): string {
  const type = style.listStyleType;
  return type.includes('"') ? textIn(type, style, place.element) : counterText(type);
}

function edgeOf(rect: Rect, side: number, width: number): Rect {
  const edge: Rect = [...rect];
  edge[(side + 2) % 4] = (rect[side] as number) + (side < 2 ? width : -width);
  return edge;
}

function hasBorder({ borderWidth }: CSSStyleDeclaration): boolean {
  return borderWidth !== "0px";
}

function filtersBackdrop({ backdropFilter }: CSSStyleDeclaration): boolean {
  return backdropFilter !== "none";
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
