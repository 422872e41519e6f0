/** Goes through a page for all else that is set into the measured text, or drawn on it. */

import { textOf } from "../dom/nodes.ts";
import type { Piece, Place } from "../dom/read.ts";
import type { Insertion } from "../python/wire.ts";
import type { Box, Boxes } from "./boxes.ts";
import type { Drawings } from "./drawings.ts";
import { displacedRects, generatedText } from "./generated.ts";
import { backgroundOf } from "./looks.ts";
import { contentOf, decorationsOf, type Paint, shortened, textIn } from "./painting.ts";
import type { Rect } from "./rects.ts";
import { grown, isEmpty, lettersOf, meet } from "./rects.ts";
import { pixels } from "./values.ts";
import { LETTERS, MARGIN, ROOM, WORDS, type Zone } from "./zones.ts";

/** Anything flatter could be a dash. */
const SMALLEST_ICON = 8;
const DROP_CAP = 32;
const isASpace = (css?: string) => pixels(css) >= 2;

export class Surroundings {
  readonly insertions: Insertion[] = [];

  constructor(
    readonly boxes: Boxes,
    readonly drawings: Drawings,
  ) {}

  /** `isInSpan` says that it begins or ends in a measured span. */
  examine(place: Place, isInSpan: boolean): void {
    const box = this.boxes.of(place);
    if (box.around?.skipped || !box.opacity) return;
    const isInside = isInSpan && !floatsAbove(box);
    for (const side of ["before", "after"] as const) {
      const mayHave = box.name === "q" || this.boxes.pseudos.includes(side);
      if (mayHave && !box.skipped) this.#generated(box, side, isInside);
    }
    if (box.parent && !box.around) this.#generated(box, "backdrop", false);
    if (!place.display.visible) return;
    if (box.display.includes("list-item")) this.#generated(box, "marker", isInside);

    const decorations = decorationsOf(box, () => this.#linesOf(box));
    const [kind, text] = contentOf(box) ?? [];
    if (!kind && !decorations.length) return;
    const hasText = place.start < place.end;
    const isInFlow = isInside && !box.isOutOfFlow && !isEmpty(box.rect);
    const isTall = box.rect[3] - box.rect[1] >= SMALLEST_ICON;
    // The background of a run's own boxes is judged as a colour behind it.
    const isOwn = (zone: Zone) => box.holds(zone.box) && (isTall || zone.distance === LETTERS);
    for (const paint of decorations) {
      const distance =
        isInFlow && isTall && (hasText || paint.under === "background") ? LETTERS : ROOM;
      this.drawings.add(box, paint, distance, paint.under === "background" ? isOwn : undefined);
    }
    if (isInFlow && !hasText && (kind || backgroundOf(box)))
      this.#insert(box, place.start, kind ?? "icon", text);
    if (!kind || (hasText && box.name === "img")) return;
    const isShape = place.element instanceof SVGElement && box.name !== "svg";
    const stroke = isShape ? box.scale * pixels(box.style.strokeWidth) : 0;
    const distance = isInFlow && isTall ? LETTERS : kind === "icon" ? ROOM : MARGIN;
    for (const rect of this.#linesOf(box))
      this.drawings.add(box, { rect: grown(rect, stroke), colours: [] }, distance, isOwn);
  }

  /** `own` are the runs that this text was measured as, if any. */
  examineText({ node, place, start }: Piece, own: number[], isInSpan: boolean): void {
    if (!(node instanceof Text)) return;
    const box = this.boxes.of(place).holderOf(node);
    if (box.skipped || !box.opacity || !(/\S/.test(node.data) || hasALineOfItsOwn(box))) return;
    const measured = own.flatMap((index) => this.drawings.zones.runs[index]?.lines ?? []);
    const lines = own.length ? measured : this.boxes.ruler.linesOf(node);
    const isInFlow = place.isUnread && isInSpan && !floatsAbove(box) && !lines.every(isEmpty);
    const kind = isInFlow && box.find((at) => at.display === "ruby-text") ? "ruby" : "element";
    if (isInFlow) this.#insert(box, start, kind, node.data);
    const isOwn = ({ span }: Zone) => own.some((index) => span[2] <= index && index < span[3]);
    const paintAt = textIn(box, node.data);
    for (const line of lines) {
      const height = line[3] - line[1];
      // A drop cap's box reaches into the lines around it.
      const isInitial = line === lines[0] && height > DROP_CAP && /^\s*\p{Lu}/u.test(node.data);
      const rect = isInitial ? lettersOf(line) : grown(line, -0.5 - height / 40);
      const ignores = (zone: Zone) => isOwn(zone) || (kind === "ruby" && !meet(rect, coreOf(zone)));
      this.drawings.add(box, paintAt(rect), isInFlow || isInitial ? LETTERS : MARGIN, ignores);
    }
  }

  #generated(host: Box, side: "before" | "after" | "marker" | "backdrop", isInside: boolean): void {
    const style = getComputedStyle(host.place.element, `::${side}`);
    const isAbsent = /^(before|after)$/.test(side) && /^(none|normal)$/.test(style.content);
    if (isAbsent || style.display === "none" || style.visibility !== "visible") return;
    const [box, size] = [host.pseudoBox(side, style), pixels(style.fontSize)];
    const words = textIn(box, size ? generatedText(box) : "");
    const { text = "", colours } = words(host.rect);
    const hasText = Boolean(text && colours[0]?.[3]);
    const isPicture = style.content.includes("url(");
    if (!box.opacity || !(hasText || isPicture || decorationsOf(box, () => [host.rect]).length))
      return;

    const { start, end } = host.place;
    const kind = hasText && side !== "backdrop" ? side : "icon";
    if (isInside && !box.isOutOfFlow) this.#insert(box, side === "after" ? end : start, kind, text);
    // In the flow it is somewhere in its host, and keeps clear of that host's own text.
    const displaced = side === "marker" ? undefined : displacedRects(box, host, text);
    const overflows = host.rect[2] - host.rect[0] < size || (side === "marker" && text.length > 2);
    const room = overflows && !isInside ? (text.length * size) / 2 : 0;
    const rects = displaced ?? this.#linesOf(host).map((line) => grown(line, room - 1));
    const isInFlow = !displaced && isInside && !host.isOutOfFlow;
    const isOwn = (zone: Zone) => !displaced && host.holds(zone.box);
    const add = (paint: Paint) =>
      this.drawings.add(box, paint, isInFlow ? LETTERS : paint.text ? WORDS : ROOM, isOwn);
    decorationsOf(box, () => rects).forEach(add);
    for (const rect of rects) {
      const isOneLine = box.isOutOfFlow && rect[3] - rect[1] < 2 * size;
      if (hasText) add(words(isOneLine ? lettersOf(rect) : rect));
      // Its shadow may fall anywhere in that reach, and not only around it.
      const mayShade = displaced && !box.isOutOfFlow && box.css("box-shadow");
      if (isPicture || mayShade) add({ rect, colours: [] });
    }
  }

  #linesOf({ display, place, rect }: Box): Rect[] {
    return display === "inline" ? this.boxes.ruler.linesOf(place.element) : [rect];
  }

  #insert(box: Box, offset: number, kind: Insertion["kind"], text = ""): void {
    const { style, display, parent } = box;
    const isItem = /flex|grid/.test(parent?.display ?? "") || style.float !== "none";
    const isBlock = kind !== "marker" && !isItem && !/^(inline|contents|ruby)/.test(display);
    const padding = text || !backgroundOf(box) ? style.paddingRight : ""; // or it is the icon
    const isSpaced =
      [style.marginRight, padding, style.minWidth].some(isASpace) ||
      /\s"$/.test(kind === "marker" ? style.listStyleType : style.content) ||
      (kind === "marker" ? /^\w/.test(text) : pixels(style.width) > pixels(style.fontSize));
    const holder = box.place.start === box.place.end && box.pseudo ? parent?.style : undefined;
    const leads = [style.marginLeft, style.paddingLeft, holder?.marginLeft, holder?.paddingLeft];
    const touches = !leads.some(isASpace) && !/^"\s/.test(style.content);
    this.drawings.sources.add(box.place.element);
    const spacing = { isBlock, isSpaced, touches };
    this.insertions.push({ offset, kind, text: shortened(text), element: box.label, ...spacing });
  }
}

/** Without the blank that a font keeps around its letters, into which Firefox sets a reading. */
const coreOf = ({ rect, box }: Zone) =>
  grown(rect, -box.px("font-size") / (box.css("writing-mode") ? 3 : 8));

/** An unread panel, such as our own card, stands where it is put and not where the tree has it. */
function floatsAbove(box: Box): boolean {
  const outermost = box.find(({ place, isOutOfFlow }) => isOutOfFlow || !place.isUnread);
  return outermost?.place.isUnread === true;
}

/** For a space: it is underlined or struck, and not merely as part of a phrase that is. */
function hasALineOfItsOwn(box: Box): boolean {
  const lined = box.find((at) => at.css("text-decoration-line"));
  return (
    Boolean(lined) &&
    ((box.position !== "static" && box !== lined) ||
      !/\S/.test(textOf((lined as Box).place.element)))
  );
}
