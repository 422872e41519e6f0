/** Goes through a page for all that is drawn in or at the measured text, wherever it comes from. */

import { closest } from "../dom/nodes.ts";
import type { Piece, Place } from "../dom/read.ts";
import type { Box, Boxes } from "./boxes.ts";
import {
  contentOf,
  type Drawing,
  decorationsOf,
  hasBorder,
  inksOf,
  isPainted,
  LONGEST_TEXT,
  reachesOut,
  textOfBox,
} from "./drawings.ts";
import { displacedRect, generatedText, isCollapsed, markerText, textRectIn } from "./generated.ts";
import type { Insertion, Thing } from "./layout.ts";
import { fillsTheWindow, Meetings } from "./meetings.ts";
import { coreOf, grown, isEmpty } from "./rects.ts";
import type { Measured } from "./runs.ts";
import { pixels, shadowsOf } from "./values.ts";
import type { Zone, Zones } from "./zones.ts";

export class Things {
  readonly all: Thing[] = [];
  readonly insertions: Insertion[] = [];
  /** The elements that those came from, but for what is pinned. */
  readonly sources = new Set<Element>();
  readonly #boxes: Boxes;
  readonly #zones: Zones;
  readonly #runs: Measured[];
  readonly #meetings: Meetings;

  constructor(boxes: Boxes, zones: Zones, runs: Measured[]) {
    this.#boxes = boxes;
    this.#zones = zones;
    this.#runs = runs;
    this.#meetings = new Meetings(zones, runs, boxes.ruler);
  }

  /** `isInSpan` says that it begins or ends in a measured span. */
  examine(place: Place, isInSpan: boolean): void {
    const { element, display, parent } = place;
    if (display.maySkip && parent && this.#boxes.of(parent).holderOf(element).skipped) return;
    const style = display.computed ?? getComputedStyle(element);
    const isInside = isInSpan && !this.#floatsAbove(parent);
    this.#generated(place, "before", isInside);
    this.#generated(place, "after", isInside);
    if (!display.visible) return;
    const rect = isInside ? this.#boxes.of(place).rect : this.#boxes.ruler.boxOf(element);
    const isFarReaching = reachesOut(style);
    if (!(isInside || isFarReaching || this.#zones.areNear(rect) || fillsTheWindow(rect))) return;

    const box = this.#boxes.of(place);
    if (isInside && box.display.includes("list-item"))
      this.#insert(box, place.start, "marker", markerText(box));
    const [content, kind] = contentOf(box) ?? [];
    if (!(content || isFarReaching || isPainted(box) || hasBorder(style))) return;
    const isInserted = kind && isInside && !box.isOutOfFlow;
    if (isInserted && !isEmpty(rect)) this.#insert(box, place.start, kind, content?.text);
    for (const line of box.display === "inline" ? this.#boxes.ruler.linesOf(element) : [rect]) {
      for (const drawing of decorationsOf(box, line)) this.#add(box, drawing);
      if (content && (!isInserted || box.own.moves))
        this.#add(box, { ...content, rect: line, level: box.levelOfText(place.order) });
    }
  }

  /** `own` are the runs that this text was measured as, if any. */
  examineText({ node, place, order, start }: Piece, own: number[], isInSpan: boolean): void {
    if (!(node instanceof Text) || !/\S/.test(node.data)) return;
    const holder = () => this.#boxes.of(place).holderOf(node);
    if (place.display.maySkip && holder().skipped) return;
    const measured = own.flatMap((index) => this.#runs[index]?.run[3] ?? []);
    const lines = own.length ? measured : this.#boxes.ruler.linesOfText(node);
    const isInside = isInSpan && !this.#floatsAbove(place);
    if (place.isUnread && isInside && !lines.every(isEmpty) && !holder().own.moves) {
      this.#insert(holder(), start, closest(place.element, "rt") ? "ruby" : "element", node.data);
      return;
    }
    const shadows = own.length ? [] : shadowsOf(place.display.computed?.textShadow ?? "none");
    const copies = [
      { x: 0, y: 0 },
      ...shadows.filter(({ x, y, blur }) => Math.hypot(x, y) > 4 + blur),
    ];
    const isOwn = ({ span }: Zone) => own.some((index) => span[0] <= index && index < span[1]);
    for (const line of lines) {
      for (const { x, y } of copies) {
        const rect = grown(coreOf(line), 0, x, y);
        if (!this.#zones.areNear(rect, isOwn)) continue;
        const box = holder();
        this.#add(
          box,
          { ...textOfBox(box, node.data), rect, level: box.levelOfText(order) },
          isOwn,
        );
      }
    }
  }

  /** An unread panel, such as our own label, stands where it is put and not where the tree has it. */
  #floatsAbove(place: Place | undefined): boolean {
    for (let at = place; at?.isUnread; at = at.parent)
      if (this.#boxes.of(at).isOutOfFlow) return true;
    return false;
  }

  #generated(place: Place, side: "before" | "after", isInside: boolean): void {
    const style = getComputedStyle(place.element, `::${side}`);
    const { content } = style;
    if (content === "none" || content === "normal") return;
    const host = this.#boxes.of(place);
    if (host.skipped || style.display === "none" || style.visibility !== "visible") return;
    const order = side === "before" ? place.order + 0.25 : place.lastOrder + 0.75;
    const box = host.pseudo(style, order);
    if (isCollapsed(box)) return;

    const text = generatedText(box);
    if (isInside && !box.isOutOfFlow)
      this.#insert(box, side === "before" ? place.start : place.end, side, text);
    const rect = displacedRect(box, host, side === "after", text, this.#boxes);
    if (!rect) return;
    const level = box.levelOfText(order);
    for (const drawing of decorationsOf(box, rect)) this.#add(box, drawing);
    if (text) this.#add(box, { ...textOfBox(box, text), rect: textRectIn(rect, style), level });
    if (content.includes("url(")) this.#add(box, { kind: "picture", colours: [], rect, level });
  }

  /** A control or a frame has no text to give. */
  #insert(box: Box, offset: number, kind: Insertion["kind"], text?: string): void {
    if (text === "") return;
    const { style, display } = box;
    const size = pixels(style.fontSize);
    const hasRoom = [style.marginRight, style.paddingRight, style.minWidth].some(pixels);
    this.sources.add(box.place.element);
    this.insertions.push({
      offset,
      kind,
      text: (text ?? "").slice(0, LONGEST_TEXT).toWellFormed(),
      opacity: size ? box.opacity * Math.max(...inksOf(box).map((ink) => ink[3])) : 0,
      isBlock: kind !== "marker" && !box.isItem && !/^(inline|contents|ruby)/.test(display),
      isSpaced:
        hasRoom || (display !== "inline" && (kind === "marker" || pixels(style.width) > size)),
    });
  }

  #add(box: Box, drawing: Drawing, ignores?: (zone: Zone) => boolean): void {
    const thing = this.#meetings.thingOf(box, drawing, ignores);
    if (!thing) return;
    if (!thing.pinned) this.sources.add(box.place.element);
    this.all.push(thing);
  }
}
