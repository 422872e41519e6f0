/**
 * Rebuilds stretches of a page as clean HTML. It is made from the reading, so hidden text, scripts
 * and the page's own manifests, which tell of unselected text, never come along.
 */

import { attributeOf, nameOf } from "../dom/nodes.ts";
import { firstEndingAfter } from "../dom/ranges.ts";
import type { Piece, Place, Reading } from "../dom/read.ts";
import { BLOCKS } from "../dom/rules.ts";
import type { Span } from "../python/wire.ts";
import type { Stretch } from "./selection.ts";

const KEPT_BLOCK =
  /^(p|h\d|[uod]l|li|d[td]|pre|blockquote|table|t(head|body|foot|[rdh])|caption|hr)$/;
const KEPT_INLINE = /^(a|b|i|u|s|em|strong|del|ins|mark|code|kbd|samp|su[bp]|br|img|input)$/;
const NEEDS_ITS_PARENT = /^(t(head|body|foot|r))$/;
const IS_A_PART = /^(li|d[td]|t[dh]|caption)$/;
const HAS_NO_TEXT = /^(br|hr|img|input|t[dh])$/;
const KEPT_ATTRIBUTES = ["alt", "start", "colspan", "rowspan"];

export class Fragment {
  /** Inert, so that copying a picture does not load it. */
  readonly #page = document.implementation.createHTMLDocument();
  readonly body = this.#page.body;
  readonly #reading: Reading;
  readonly #copies = new Map<Place | undefined, Element>();
  readonly #root: Place | undefined;

  /** It leaves out all that stands around the innermost block which holds `extent`. */
  constructor(reading: Reading, [start, end]: Span) {
    this.#reading = reading;
    this.#root = reading.places.findLast((place) => {
      const name = nameOf(place.element);
      const isWhole = BLOCKS.has(name) && !NEEDS_ITS_PARENT.test(name);
      return isWhole && place.start <= start && end <= place.end;
    });
    this.#copies.set(this.#root?.parent, this.body);
  }

  /** `nodesOf` gives what stands for a piece of text. */
  add(stretch: Stretch, nodesOf: (piece: Piece) => Node[]): void {
    const [start, end] = stretch.span;
    const { pieces } = this.#reading;
    const inside = pieces
      .slice(firstEndingAfter(pieces, start), firstEndingAfter(pieces, end) + 1)
      .filter((piece) => piece.start < end && piece.node instanceof Text);
    const parts = [...inside, ...this.#textless(stretch)].sort((a, b) => a.order - b.order);
    // Two stretches of one block must not run into each other.
    if (inside[0]) this.#copies.get(inside[0].place)?.append(" ");
    for (const part of parts) {
      if ("node" in part) this.#copyOf(part.place).append(...nodesOf(part));
      else this.#copyOf(part);
    }
  }

  copyOfElement(element: Element): Element | undefined {
    const place = this.#reading.places.find((own) => own.element === element);
    return place && this.#copies.get(place);
  }

  #textless({ span: [start, end], range }: Stretch): Place[] {
    const { places, data } = this.#reading;
    return places.filter(({ element, isUnread, display, ...at }) => {
      const name = nameOf(element);
      if (isUnread || !display.visible || !HAS_NO_TEXT.test(name)) return false;
      if (name === "input" && (element as HTMLInputElement).type !== "checkbox") return false;
      // A task's box is signed with the words after it.
      const leads =
        name === "input" && at.start <= start && !data.text.slice(at.start, start).trim();
      const isAtAnEdge = start <= at.start && at.end <= end && range?.intersectsNode(element);
      return (
        leads ||
        isAtAnEdge ||
        (start <= at.start && start < at.end && at.start < end && at.end <= end)
      );
    });
  }

  #copyOf(place: Place | undefined): Element {
    let copy = this.#copies.get(place);
    if (copy || !place) return copy ?? this.body;
    const [parent, name] = [this.#copyOf(place.parent), this.#nameFor(place)];
    copy = name ? parent.appendChild(this.#page.createElement(name)) : parent;
    if (name) copyAttributes(place.element, copy);
    this.#copies.set(place, copy);
    return copy;
  }

  #nameFor(place: Place): string | undefined {
    const name = nameOf(place.element);
    if (place === this.#root && IS_A_PART.test(name)) return "div";
    if (BLOCKS.has(name)) return KEPT_BLOCK.test(name) ? name : "div";
    if (place.display.struck && !place.parent?.display.struck) return "s";
    return KEPT_INLINE.test(name) ? name : undefined;
  }
}

function copyAttributes(from: Element, to: Element): void {
  for (const name of KEPT_ATTRIBUTES) {
    const value = attributeOf(from, name);
    if (value !== null) to.setAttribute(name, value);
  }
  if (from instanceof HTMLAnchorElement && /^(https?|mailto):/.test(from.href)) {
    to.setAttribute("href", from.href);
  } else if (from instanceof HTMLImageElement) {
    to.setAttribute("src", from.src);
    if (from.classList.contains("emoji")) to.className = "emoji";
  } else if (from instanceof HTMLInputElement) {
    to.setAttribute("type", "checkbox");
    to.toggleAttribute("checked", from.checked);
  }
}
