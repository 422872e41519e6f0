/** The boxes of a page, and what each hands down to those inside it. */

import { attributeOf, firstSummaryOf, matches, nameOf } from "../dom/nodes.ts";
import type { Place, Reading } from "../dom/read.ts";
import type { Clip, Look } from "../python/wire.ts";
import { animatedIn } from "./animations.ts";
import { overflowClip, pageClip } from "./clips.ts";
import { Properties } from "./properties.ts";
import type { Rect } from "./rects.ts";
import { isEmpty, Ruler } from "./rects.ts";
import type { Usage } from "./sheets.ts";
import { foldingOf, skippingOf } from "./skipping.ts";
import { matrixOf, pixels, sumOfLengths } from "./values.ts";

const TOP_LAYER = ":modal, :popover-open";
export const DIALOG =
  "dialog[open], [role$=dialog], [aria-modal=true], [role=menu], [role=listbox], [role=tooltip]";

export class Boxes {
  readonly ruler = new Ruler();
  readonly properties: Properties;
  readonly pseudos: string[];
  readonly clips: Clip[];
  readonly text: string;
  /** By element, the properties that an endless animation changes. */
  readonly loops = new Map<Element | null, string>();
  readonly #known = new Map<Place, Box>();

  constructor({ places, roots, data }: Reading, { properties, pseudos }: Usage) {
    this.properties = new Properties(properties);
    this.pseudos = pseudos;
    this.text = data.text;
    for (const { target, names, msLeft } of animatedIn(roots))
      if (msLeft === Infinity)
        this.loops.set(target, `${this.loops.get(target) ?? ""} ${names.join(" ")}`);
    const isDialog = ({ element }: Place) =>
      matches(element, DIALOG) && !isEmpty(this.ruler.boxOf(element));
    this.clips = [pageClip(this.ruler.viewport, () => places.some(isDialog))];
  }

  /** From the top down, since a page can nest deeper than the stack. */
  of(place: Place): Box {
    const unknown: Place[] = [];
    for (let at: Place | undefined = place; at && !this.#known.has(at); at = at.parent)
      unknown.push(at);
    for (const at of unknown.reverse()) {
      const parent = at.parent && this.#known.get(at.parent)?.holderOf(at.element);
      const style = at.display.computed ?? getComputedStyle(at.element);
      this.#known.set(at, new Box(this, at, style, parent));
    }
    return this.#known.get(place) as Box;
  }
}

export class Box {
  readonly display: string;
  readonly position: string;
  readonly isOutOfFlow: boolean;
  /** Its parent, unless it is in the top layer. */
  readonly around: Box | undefined;
  readonly matrix: DOMMatrix | undefined;
  /** From CSS pixels to those on the screen, at most. */
  readonly scale: number;
  /** It is turned, mirrored or stretched, or a box around it is. */
  readonly isDistorted: boolean;
  readonly opacity: number;
  /** How far filters and reflections may carry what is drawn inside it. */
  readonly bleed: number;
  /** The boxes in which fixed and absolute descendants are laid out. */
  readonly forFixed: Box | undefined;
  readonly forAbsolute: Box | undefined;
  /** What clips this box, and what clips the content that flows in it. */
  readonly clip: number;
  readonly inner: number;
  readonly row: Box | undefined;
  skipped: Look["skipped"];
  /** The box whose size stands for content that the browser has deferred. */
  readonly deferredIn: Box | undefined;
  #rect: Rect | undefined;
  #content: Box | undefined;

  /** A pseudo-element has its host's place. */
  constructor(
    readonly all: Boxes,
    readonly place: Place,
    readonly style: CSSStyleDeclaration,
    readonly parent: Box | undefined,
    readonly pseudo?: string,
  ) {
    this.display = style.display;
    const hasBox = this.display !== "contents";
    this.position = hasBox ? style.position : "static";
    this.isOutOfFlow = this.position === "absolute" || this.position === "fixed";
    const isOnTop =
      this.isOutOfFlow && (pseudo ? pseudo === "backdrop" : matches(place.element, TOP_LAYER));
    const around = isOnTop ? undefined : parent;
    this.around = around;
    this.row = this.display === "table-row" ? this : around?.row;

    const moves = [this.css("transform"), this.css("rotate"), this.css("scale")] as const;
    const isMovable = hasBox && (this.display !== "inline" || place.start === place.end);
    this.matrix = isMovable && moves.some(Boolean) ? matrixOf(...moves) : undefined;
    const { a = 1, b = 0, c = 0, d = 1, is2D = true } = this.matrix ?? {};
    this.scale =
      (around?.scale ?? 1) *
      Number(this.css("zoom") || 1) *
      Math.max(Math.hypot(a, b), Math.hypot(c, d));
    this.isDistorted = Boolean(
      around?.isDistorted || b || c || a < 0 || Math.abs(a - d) > 0.01 || !is2D,
    );
    this.opacity = (around?.opacity ?? 1) * Number((hasBox && this.css("opacity")) || 1);
    this.bleed = (around?.bleed ?? 0) + this.#ownBleed();

    const isContaining =
      (isMovable && (this.matrix || this.css("translate") || this.css("perspective"))) ||
      (parent && (this.css("filter") || this.css("backdrop-filter"))) ||
      (isMovable &&
        /layout|paint|strict|content|transform/.test(
          this.css("contain") + this.css("will-change"),
        ));
    this.forFixed = isContaining && hasBox ? this : around?.forFixed;
    this.forAbsolute =
      this.forFixed === this || this.position !== "static" ? this : around?.forAbsolute;
    this.clip = this.#outerClip();
    // The root's overflow is the window's, and so is the body's unless the root has one.
    const hasOverflow = !pseudo && parent && (parent.parent || parent.style.overflow !== "visible");
    const own = hasOverflow && overflowClip(this);
    this.inner = own ? all.clips.push(own) - 1 : this.clip;

    this.skipped = around?.skipped;
    if (!pseudo && place.display.maySkip)
      this.skipped ??= skippingOf(style, this.rect, all.ruler.viewport);
    this.deferredIn = around?.deferredIn ?? (this.skipped === "deferred" ? this : undefined);
  }

  /** Empty for the initial value. */
  css(name: string): string {
    return this.all.properties.of(this.style, name);
  }

  /** A length, as it is on the screen. */
  px(name: string): number {
    return this.scale * pixels(this.style.getPropertyValue(name));
  }

  get rect(): Rect {
    this.#rect ??= this.all.ruler.boxOf(this.place.element);
    return this.#rect;
  }

  get name(): string {
    return nameOf(this.place.element);
  }

  /** As a selector, for the page's author. */
  get label(): string {
    const [name] = attributeOf(this.place.element, "class")?.match(/\S+/) ?? [];
    return this.name + (name ? `.${name}` : "") + (this.pseudo ? `::${this.pseudo}` : "");
  }

  /** The nearest box, from this one outwards, that passes the test. */
  find(test: (box: Box) => unknown): Box | undefined {
    for (let at: Box | undefined = this; at; at = at.around) if (test(at)) return at;
    return undefined;
  }

  holds({ place: { order } }: Box): boolean {
    const isGenerated = this.pseudo && this.pseudo !== "details-content";
    return !isGenerated && this.place.order <= order && order <= this.place.lastOrder;
  }

  pseudoBox(pseudo: string, style = getComputedStyle(this.place.element, `::${pseudo}`)): Box {
    return new Box(this.all, this.place, style, this, pseudo);
  }

  /** All but the summary of a `<details>` is in a box of the browser's own. */
  holderOf(child: Node): Box {
    const { element } = this.place;
    if (!(element instanceof HTMLDetailsElement) || child === firstSummaryOf(element)) return this;
    if (!this.#content) {
      const isStyled = CSS.supports("selector(::details-content)");
      this.#content = this.pseudoBox("details-content", isStyled ? undefined : this.style);
      this.#content.skipped ??= foldingOf(element, isStyled ? this.#content.style : undefined);
    }
    return this.#content;
  }

  /** A positioned box escapes the clips between it and the box that it is laid out in. */
  #outerClip(): number {
    if (!this.isOutOfFlow) return this.around?.inner ?? 0;
    const holder = this.position === "fixed" ? this.around?.forFixed : this.around?.forAbsolute;
    if (holder || this.position !== "fixed") return holder?.inner ?? 0;
    return (
      this.all.clips.push({ parent: -1, rect: this.all.ruler.viewport, axes: [true, true] }) - 1
    );
  }

  #ownBleed(): number {
    const filter = this.css("filter");
    const id = /url\("#(.*?)"/.exec(filter)?.[1];
    const region = id && document.getElementById(id)?.matches(":is([x], [y], [width], [height])");
    // These move its paint to a place that no rectangle reports.
    const moves = ["-webkit-box-reflect", "marker-start", "marker-mid", "marker-end"];
    if (this.pseudo) moves.push("offset-path", "position-area");
    else if (/^(img|video|canvas)$/.test(this.name) && this.style.overflow === "visible")
      moves.push("object-position", "object-fit");
    const isFar =
      region || (!id && filter.includes("url(")) || moves.some((name) => this.css(name));
    return isFar ? 1e6 : filter ? this.scale * sumOfLengths(filter) : 0;
  }
}
