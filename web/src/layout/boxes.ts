/** The boxes of a page: what clips each, what is painted around it, and which is on top. */

import { attributeOf, bodyOf, firstSummaryOf, matches, nameOf } from "../dom/nodes.ts";
import type { Place } from "../dom/read.ts";
import { overflowFrame, pageFrame, shapeFrame } from "./frames.ts";
import type { Frame, Layout, Look, Paint, Rect } from "./layout.ts";
import { fillsOf, type OwnPaint, paintOf } from "./paints.ts";
import { holds, isEmpty, Ruler } from "./rects.ts";
import { foldingOf, skippingOf } from "./skipping.ts";
import { type Level, levelOfText, type Stacked, stacked } from "./stacking.ts";
import { pixels } from "./values.ts";

const DIALOG =
  "dialog[open], [role$=dialog], [aria-modal=true], [role=menu], [role=listbox], [role=tooltip]";
const TOP_LAYER = ":modal, :popover-open";

/** A list without repeats. */
export class Table<Item> {
  readonly items: Item[] = [];
  readonly #indexes = new Map<string, number>();

  add(item: Item): number {
    const key = JSON.stringify(item);
    if (!this.#indexes.has(key)) this.#indexes.set(key, this.items.push(item) - 1);
    return this.#indexes.get(key) as number;
  }
}

export class Boxes {
  readonly ruler = new Ruler();
  readonly frames: Frame[];
  readonly paints = new Table<Paint>();
  readonly loops: Map<Element, string[]>;
  readonly #known = new Map<Place, Box>();

  constructor(places: Place[], loops: Map<Element, string[]>) {
    this.ruler.reset();
    this.loops = loops;
    const hasDialog = () =>
      places.some(({ element }) => matches(element, DIALOG) && !isEmpty(this.ruler.boxOf(element)));
    this.frames = [{ parent: -1, ...pageFrame(this.ruler.viewport, bodyOf(document), hasDialog) }];
  }

  /** From the top down, since a page can nest deeper than the stack. */
  of(place: Place): Box {
    const unknown: Place[] = [];
    for (let at: Place | undefined = place; at && !this.#known.has(at); at = at.parent)
      unknown.push(at);
    for (const at of unknown.reverse()) {
      const parent = at.parent && this.#known.get(at.parent)?.holderOf(at.element);
      this.#known.set(
        at,
        new Box(this, at, at.display.computed ?? getComputedStyle(at.element), parent),
      );
    }
    return this.#known.get(place) as Box;
  }

  addFrame(parent: number, frame: Omit<Frame, "parent">): number {
    return this.frames.push({ parent, ...frame }) - 1;
  }

  /** Where nothing is painted, the browser's own colour shows. */
  get canvas(): Layout["canvas"] {
    if (window !== window.top) return null;
    const stated = getComputedStyle(document.documentElement).colorScheme;
    const meta = Document.prototype.querySelector.call(document, "meta[name=color-scheme i]");
    const scheme = stated === "normal" ? ((meta && attributeOf(meta, "content")) ?? "") : stated;
    const isDark =
      scheme.includes("dark") &&
      (!scheme.includes("light") || matchMedia("(prefers-color-scheme: dark)").matches);
    return isDark ? [18, 18, 18, 1] : [255, 255, 255, 1];
  }
}

export class Box {
  readonly place: Place;
  readonly style: CSSStyleDeclaration;
  readonly parent: Box | undefined;
  readonly display: string;
  readonly position: string;
  readonly isOutOfFlow: boolean;
  readonly isPseudo: boolean;
  /** Of a flex box or a grid. */
  readonly isItem: boolean;
  readonly own: OwnPaint;
  readonly paint: number;
  readonly opacity: number;
  /** The nearest box with a background, which may be this one. */
  readonly painted: Box | undefined;
  /** The frame that clips this box, and the one that clips what flows in it. */
  readonly frame: number;
  readonly inner: number;
  /** The boxes in which absolute and fixed descendants are laid out. */
  readonly forAbsolute: Box | undefined;
  readonly forFixed: Box | undefined;
  readonly isFloat: boolean;
  readonly flow: Look["flow"];
  readonly isReversed: boolean;
  readonly hasLines: boolean;
  skipped: Look["skipped"];
  /** The box whose size stands for content that the browser has deferred. */
  deferredIn: Box | undefined;
  readonly #boxes: Boxes;
  readonly #stacked: Stacked;
  /** The innermost frame that clips even what is positioned. */
  readonly #shape: number;
  /** Its parent, unless it is in the top layer. */
  readonly #around: Box | undefined;
  readonly #hasGradient: boolean;
  #rect: Rect | undefined;
  #content: Box | undefined;

  /** A pseudo-element has its host's place, and an order of its own. */
  constructor(
    boxes: Boxes,
    place: Place,
    style: CSSStyleDeclaration,
    parent: Box | undefined,
    pseudoOrder?: number,
  ) {
    const { element } = place;
    this.#boxes = boxes;
    this.place = place;
    this.style = style;
    this.parent = parent;
    this.isPseudo = pseudoOrder !== undefined;
    this.display = style.display;
    const hasBox = this.display !== "contents";
    this.position = hasBox ? style.position : "static";
    const isOutOfFlow = this.position === "absolute" || this.position === "fixed";
    this.isOutOfFlow = isOutOfFlow;
    const isOnTop = isOutOfFlow && !this.isPseudo && matches(element, TOP_LAYER);
    const around = isOnTop ? undefined : parent;

    this.own = hasBox ? paintOf(style, () => this.rect) : {};
    const isShifted =
      this.position === "relative" && Boolean(pixels(style.left) || pixels(style.top));
    if (isOutOfFlow || isShifted) this.own.moves ??= "position";
    const loops = this.isPseudo ? undefined : boxes.loops.get(element);
    if (loops) this.own.loops = loops;
    this.paint = this.#added(around?.paint ?? -1, this.own);
    this.opacity = (around?.opacity ?? 1) * (this.own.opacity ?? 1);
    this.#around = around;
    this.#hasGradient =
      (around ? around.#hasGradient : false) ||
      Boolean(this.own.fills?.some(({ colours }) => colours.length > 1));
    this.painted = this.own.fills ? this : around?.painted;

    const contains =
      Boolean(this.own.matrix || this.own.filter) ||
      /layout|paint|strict|content/.test(style.contain) ||
      /transform|filter/.test(style.willChange);
    this.forFixed = contains ? this : around?.forFixed;
    this.forAbsolute = contains || this.position !== "static" ? this : around?.forAbsolute;
    const outer = this.#outerFrame(around, isOutOfFlow);
    const shapes = hasBox ? shapeFrame(style, isOutOfFlow, () => this.rect) : [];
    this.frame = shapes.reduce((frame, shape) => boxes.addFrame(frame, shape), outer);
    this.#shape = shapes.length ? this.frame : around ? around.#shape : -1;
    const overflow =
      !this.isPseudo && this.#hasOwnOverflow() && overflowFrame(element, style, () => this.rect);
    this.inner = overflow ? boxes.addFrame(this.frame, overflow) : this.frame;

    const isFloating = !isOutOfFlow && style.float !== "none";
    this.isItem = /flex|grid/.test(parent?.display ?? "");
    const { opacity, blend, mask } = this.own;
    const hasEffect = shapes.length > 0 || [opacity, blend, mask].some((own) => own !== undefined);
    this.#stacked = stacked(around ? around.#stacked : undefined, pseudoOrder ?? place.order, {
      display: this.display,
      zIndex: this.position !== "static" || this.isItem ? style.zIndex : "auto",
      isPositioned: this.position !== "static",
      isContext:
        contains ||
        hasEffect ||
        /fixed|sticky/.test(this.position) ||
        style.isolation === "isolate",
      isOnTop,
      isFloat: isFloating,
      isItem: this.isItem,
      isGround: !parent || (!parent.parent && !parent.own.fills),
    });

    this.isFloat = isFloating || Boolean(around?.isFloat);
    this.flow = this.#ownFlow() ?? parent?.flow;
    this.isReversed = Boolean(parent?.isReversed) || style.unicodeBidi.endsWith("override");
    this.hasLines = Boolean(parent?.hasLines) || style.textDecorationLine !== "none";
    this.#noteSkipping();
  }

  get rect(): Rect {
    this.#rect ??= this.#boxes.ruler.boxOf(this.place.element);
    return this.#rect;
  }

  get isDialog(): boolean {
    return !this.isPseudo && matches(this.place.element, `${DIALOG}, ${TOP_LAYER}`);
  }

  get level(): Level {
    return this.#stacked.background;
  }

  levelOfText(order: number): Level {
    return levelOfText(this.#stacked, order);
  }

  pseudo(style: CSSStyleDeclaration, order: number): Box {
    return new Box(this.#boxes, this.place, style, this, order);
  }

  /** All but the summary of a `<details>` is in a box of the browser's own. */
  holderOf(child: Node): Box {
    const { element, order } = this.place;
    if (!(element instanceof HTMLDetailsElement) || child === firstSummaryOf(element)) return this;
    if (!this.#content) {
      const isStyled = CSS.supports("selector(::details-content)");
      const style = isStyled ? getComputedStyle(element, "::details-content") : undefined;
      this.#content = this.pseudo(style ?? this.style, order + 0.5);
      this.#content.skipped ??= foldingOf(element, style);
    }
    return this.#content;
  }

  /** The paint behind some lines. Text that has left a box does not have that box's background. */
  paintBehind(lines: Rect[]): number {
    const [left = 0, top = 0, right = 0, bottom = 0] = lines.at(-1) ?? [];
    const [x, y] = [(left + right) / 2, (top + bottom) / 2];
    const scrollsOver = (box: Box) => box.frame !== this.inner && !holds(box.rect, [x, y, x, y]);
    const isOver = (box: Box) =>
      !box.parent?.parent || box.frame !== this.inner || holds(box.rect, [x, y, x, y]);
    if (!this.painted || (isOver(this.painted) && !this.#hasGradient)) return this.paint;
    const chain: Box[] = [];
    for (let box: Box | undefined = this; box; box = box.#around) chain.unshift(box);
    return chain.reduce((paint, box) => {
      const { fills, ...own } = box.own;
      if (!fills || !isOver(box)) return this.#added(paint, own);
      const isWrapped =
        box.display === "inline" && this.#boxes.ruler.linesOf(box.place.element).length > 1;
      const isKnown = !(isWrapped || box.isPseudo || scrollsOver(box));
      return this.#added(paint, {
        ...own,
        fills: isKnown ? fillsOf(box.style, () => box.rect, lines) : fills,
      });
    }, -1);
  }

  #added(parent: number, own: OwnPaint): number {
    return Object.keys(own).length ? this.#boxes.paints.add({ parent, ...own }) : parent;
  }

  /** A positioned box escapes the frames between it and the box that it is laid out in. */
  #outerFrame(around: Box | undefined, isOutOfFlow: boolean): number {
    if (!isOutOfFlow) return around?.inner ?? 0;
    const holder = this.position === "fixed" ? around?.forFixed : around?.forAbsolute;
    const frame = Math.max(holder?.inner ?? -1, around ? around.#shape : -1);
    if (frame >= 0 || this.position !== "fixed") return Math.max(frame, 0);
    return this.#boxes.addFrame(-1, {
      box: this.#boxes.ruler.viewport,
      clips: [true, true],
      isViewport: true,
    });
  }

  /** The root's overflow is the window's, and so is the body's unless the root has one. */
  #hasOwnOverflow(): boolean {
    const { parent } = this;
    return Boolean(parent && (parent.parent || parent.style.overflow !== "visible"));
  }

  #ownFlow(): Look["flow"] {
    if (this.display === "table-cell") return "cell";
    if (nameOf(this.place.element) === "pre") return "code";
    if (this.display === "inline") return undefined;
    return this.style.columnCount !== "auto" || this.style.columnWidth !== "auto"
      ? "columns"
      : undefined;
  }

  #noteSkipping(): void {
    this.skipped = this.#around?.skipped;
    this.deferredIn = this.#around?.deferredIn;
    if (this.skipped || this.isPseudo || !this.place.display.maySkip) return;
    this.skipped = skippingOf(this.style, this.rect, this.#boxes.ruler.viewport);
    if (this.skipped === "deferred") this.deferredIn = this;
  }
}
