/** Reads a page into the plain data that Python verifies. `_readers/html.py` is its twin. */

import type { Span } from "../python/commands.ts";
import {
  attributeOf,
  bodyOf,
  firstChildOf,
  nameOf,
  nextSiblingOf,
  openShadowOf,
  parentOf,
  selectAll,
  textOf,
} from "./nodes.ts";
import { BLOCKS, EMOJI, SKIPPED } from "./rules.ts";
import {
  c2paScriptsOf,
  isManifest,
  jsonOf,
  linksOf,
  MARKER,
  PROOF_LINKS,
  type Root,
} from "./signals.ts";
import { type Look, PLAIN, renderedStyles, type Styles } from "./styles.ts";
import { isTranslated } from "./translation.ts";

type NamedSpan = [name: string, start: number, end: number];

/** Becomes `aicpm._core.document.Document`. Offsets count UTF-16 units of `text`. */
export interface PageData {
  text: string;
  textSource: Styles["textSource"];
  manifests: string[];
  markers: NamedSpan[];
  scopes: NamedSpan[];
  struck: Span[];
  checkboxes: [offset: number, isTicked: boolean][];
  pictures: Span[];
  altered: Span[];
  translated: boolean;
  navigated: boolean;
  links: [relation: string, address: string][];
  c2paScripts: string[];
  proofLinks: string[];
  /** Without its fragment. */
  url: string;
  json: string | null;
}

/** A text node or an emoji image, and where its text starts in `PageData.text`. */
export interface Piece {
  node: Node;
  start: number;
  end: number;
  /** Nothing was left out between the previous piece and this one. */
  continues: boolean;
  block: Element;
}

export interface Reading {
  data: PageData;
  pieces: Piece[];
  roots: Root[];
}

export interface ReadOptions {
  styles?: Styles;
  /** Known by identity, since a page can copy any name or attribute to hide words behind it. */
  ownUi?: Element | undefined;
  shadowOf?: (element: Element) => ShadowRoot | null;
}

interface Frame {
  element: Element;
  look: Look;
  start: number;
  block: Element;
  /** The nearest marked element, which may be this one. */
  marked: Frame | undefined;
  marker: string | null;
  isAltered: boolean;
  /** Its children come from another tree, so no range may run into or out of them. */
  isPortal: boolean;
  assigned: Node[] | undefined;
  next: Node | null;
}

/** Three kinds of white space, as `aicpm._core.document` tells them apart. */
const [BOUNDARY, NEWLINE, LINE_BREAK] = ["\n", "\v", "\f"];
const NODES_PER_STEP = 32;

/** Yields now and then, for `inSlices`. */
export function* readPage(page: Document, options: ReadOptions = {}): Generator<void, Reading> {
  const walk = new Walk(page, options);
  const body = bodyOf(page);
  if (body) yield* walk.run(body);
  return walk.finish(page);
}

class Walk {
  readonly #styles: Styles;
  readonly #options: ReadOptions;
  readonly #roots: Root[];
  readonly #parts: string[] = [];
  readonly #pieces: Piece[] = [];
  readonly #markers: NamedSpan[] = [];
  readonly #scopes: NamedSpan[] = [];
  readonly #struck: Span[] = [];
  readonly #checkboxes: PageData["checkboxes"] = [];
  readonly #pictures: Span[] = [];
  readonly #altered: Span[] = [];
  #length = 0;
  #continues = false;

  constructor(page: Document, options: ReadOptions) {
    this.#options = options;
    this.#styles = options.styles ?? renderedStyles;
    this.#roots = [page];
  }

  *run(body: Element): Generator<void> {
    const root = this.#open(parentOf(body) ?? body, undefined);
    if (!root) return;
    root.assigned = [body];
    const stack = [root];
    for (let frame: Frame | undefined = root, steps = 1; frame; frame = stack.at(-1), steps++) {
      if (steps % NODES_PER_STEP === 0) yield;
      const node = takeChild(frame);
      if (!node) {
        this.#close(frame);
        stack.pop();
      } else if (node instanceof Text) {
        this.#addPiece(node, node.data, frame);
      } else if (node instanceof Element) {
        const opened = this.#open(node, frame);
        if (opened) stack.push(opened);
        else this.#continues = false;
      }
    }
  }

  finish(page: Document): Reading {
    const found = (selector: string) =>
      this.#roots
        .flatMap((root) => [...selectAll(root, selector)])
        // `DOMParser` builds elements inside `<noscript>`, which a browser showing the page does not.
        .filter((element) => !Element.prototype.closest.call(element, "noscript *"));
    const seen = new Set(this.#markers.map(([id]) => id));
    for (const element of found(`[${MARKER}]`)) {
      const id = attributeOf(element, MARKER) ?? "";
      if (!seen.has(id)) this.#markers.push([id, 0, 0]);
      seen.add(id);
    }
    const data: PageData = {
      text: this.#parts.join("").toWellFormed(),
      textSource: this.#styles.textSource,
      manifests: found("script").filter(isManifest).map(textOf),
      markers: this.#markers,
      scopes: this.#scopes,
      struck: this.#struck,
      checkboxes: this.#checkboxes,
      pictures: this.#pictures,
      altered: this.#altered,
      translated: isTranslated(page),
      navigated: hasNavigated(page),
      links: linksOf(page),
      c2paScripts: c2paScriptsOf(page).map(textOf),
      proofLinks: found(PROOF_LINKS).map((link) => attributeOf(link, "href") ?? ""),
      url: withoutFragment(page.location?.href ?? ""),
      json: jsonOf(page),
    };
    return { data, pieces: this.#pieces, roots: this.#roots };
  }

  #open(element: Element, parent: Frame | undefined): Frame | null {
    const name = nameOf(element);
    if (SKIPPED.has(name) || element === this.#options.ownUi) return null;
    const look = this.#styles.lookOf(element, parent?.look ?? PLAIN);
    if (!look) return null;

    const isBlock = BLOCKS.has(name);
    if (isBlock) this.#addBreak(BOUNDARY);
    const shadow = (this.#options.shadowOf ?? openShadowOf)(element);
    const slotted = element instanceof HTMLSlotElement ? element.assignedNodes() : [];
    const frame: Frame = {
      element,
      look,
      start: this.#length,
      block: isBlock || !parent ? element : parent.block,
      marked: parent?.marked,
      marker: attributeOf(element, MARKER),
      isAltered: false,
      isPortal: shadow !== null || slotted.length > 0,
      assigned: slotted.length ? slotted.reverse() : undefined,
      next: firstChildOf(shadow ?? element),
    };
    if (frame.marker !== null) frame.marked = frame;
    if (frame.isPortal) this.#continues = false;
    if (shadow) this.#roots.push(shadow);
    if (look.addsBefore) this.#noteAddedText(frame);
    if (name === "br") {
      if (look.struck) this.#struck.push([this.#length, this.#length + 1]);
      this.#addBreak(LINE_BREAK);
    } else if (name === "img") {
      this.#addEmoji(element, frame);
    } else if (look.visible && element instanceof HTMLInputElement && element.type === "checkbox") {
      this.#checkboxes.push([this.#length, element.checked]);
    }
    return frame;
  }

  #addEmoji(image: Element, frame: Frame): void {
    const [alt, start] = [attributeOf(image, "alt") ?? "", this.#length];
    const isNamed = image.classList.contains("emoji");
    const counts = isNamed ? !/[A-Za-z]/.test(alt) : EMOJI.test(alt);
    this.#addPiece(image, counts ? alt : "", frame);
    if (!isNamed && start < this.#length) this.#pictures.push([start, this.#length]);
  }

  #close(frame: Frame): void {
    const { element, start, marker } = frame;
    if (frame.look.addsAfter) this.#noteAddedText(frame);
    if (frame.isAltered && start < this.#length) this.#altered.push([start, this.#length]);
    if (marker !== null) this.#markers.push([marker, start, this.#length]);
    const name = nameOf(element);
    if (name === "article" || name === "main") this.#scopes.push([name, start, this.#length]);
    else if (/^\s*main(\s|$)/i.test(attributeOf(element, "role") ?? "")) {
      this.#scopes.push(["main", start, this.#length]);
    }
    if (frame.isPortal) this.#continues = false;
    if (BLOCKS.has(name)) this.#addBreak(BOUNDARY);
  }

  #noteAddedText(frame: Frame): void {
    if (frame.marked) frame.marked.isAltered = true;
    else this.#altered.push([this.#length, this.#length]);
  }

  #addPiece(node: Node, text: string, { look, block }: Frame): void {
    if (!look.visible || !text) {
      this.#continues &&= node instanceof Text && !text;
      return;
    }
    const [start, end] = [this.#length, this.#length + text.length];
    // An emoji image is drawn whatever the size and colour of the text around it.
    const isUnreadable = look.unreadable && node instanceof Text;
    if (look.concealed || look.reversed || isUnreadable) this.#altered.push([start, end]);
    if (look.struck) this.#struck.push([start, end]);
    this.#pieces.push({ node, start, end, continues: this.#continues, block });
    this.#parts.push(text.replaceAll(BOUNDARY, NEWLINE));
    this.#length = end;
    this.#continues = true;
  }

  #addBreak(character: string): void {
    this.#parts.push(character);
    this.#length++;
    this.#continues = false;
  }
}

function withoutFragment(url: string): string {
  return url.replace(/#.*/s, "");
}

function hasNavigated({ location }: Document): boolean {
  const loaded = performance.getEntriesByType("navigation")[0]?.name ?? "";
  // A fragment counts only as a route, such as `#/about`.
  const route = (url: string) => url.replace(/#(?!!?\/).*/s, "");
  return Boolean(location) && URL.canParse(loaded) && route(loaded) !== route(location.href);
}

function takeChild(frame: Frame): Node | null | undefined {
  if (frame.assigned) return frame.assigned.pop();
  const child = frame.next;
  if (child) frame.next = nextSiblingOf(child);
  return child;
}
