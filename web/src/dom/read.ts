/** Reads a page into the plain data that Python verifies. `_readers/html.py` is its twin. */

import type { Span } from "../python/wire.ts";
import {
  DISCLOSED_PICTURES,
  type DisclosedPicture,
  type Disclosure,
  disclosureOn,
  disclosureOnPicture,
  isLabelScript,
  pageDisclosure,
} from "./labels.ts";
import {
  attributeOf,
  bodyOf,
  closest,
  firstChildOf,
  matches,
  nameOf,
  nextSiblingOf,
  openShadowOf,
  parentOf,
  selectAll,
  textOf,
} from "./nodes.ts";
import { routeOf } from "./route.ts";
import { BLOCKS, EMOJI, NOTED, ODDITIES, SKIPPED } from "./rules.ts";
import {
  c2paScriptsOf,
  isManifest,
  jsonOf,
  linksOf,
  MARKED,
  markerOf,
  PROOF_LINKS,
  RECORD,
  type Root,
  SIGNATURE_LINKS,
  signatureIn,
} from "./signals.ts";
import { type Display, PLAIN, renderedStyles, type Styles } from "./styles.ts";
import { isTranslated } from "./translation.ts";

type NamedSpan = [name: string, start: number, end: number];

/** Becomes `aicpm._core.document.Document`. Offsets count UTF-16 units of `text`. */
export interface PageData {
  text: string;
  textSource: Styles["textSource"];
  manifests: string[];
  records: string[];
  markers: NamedSpan[];
  signatureLinks: NamedSpan[];
  scopes: NamedSpan[];
  elements: NamedSpan[];
  hiddenHeads: [offset: number, text: string][];
  struck: Span[];
  checkboxes: [offset: number, isTicked: boolean][];
  pictures: Span[];
  /** For a file: the elements that may show other than the text says. */
  oddities: [kind: string, start: number, end: number, detail: string][];
  translated: boolean;
  navigated: boolean;
  links: [relation: string, address: string][];
  c2paScripts: string[];
  proofLinks: string[];
  disclosures: Disclosure[];
  disclosedPictures: DisclosedPicture[];
  jsonLd: string[];
  /** Without its fragment. */
  url: string;
  json: string | null;
}

/** A displayed element, and where its text stands. */
export interface Place {
  element: Element;
  parent: Place | undefined;
  display: Display;
  start: number;
  end: number;
  /** Its number in the order of the tree, and that of its last descendant. */
  order: number;
  lastOrder: number;
  /** It is drawn, but its text is not part of the reading. */
  isUnread: boolean;
}

/** A text node or an emoji image, and where its text starts in `PageData.text`. */
export interface Piece {
  node: Node;
  start: number;
  end: number;
  /** Nothing was left out between the previous piece and this one. */
  continues: boolean;
  block: Element;
  place: Place;
  order: number;
}

export interface Reading {
  data: PageData;
  pieces: Piece[];
  /** Text that is drawn, but left out: in a ruby annotation, say. It has no length here. */
  unread: Piece[];
  places: Place[];
  roots: Root[];
}

export interface ReadOptions {
  styles?: Styles;
  /** Known by identity, since a page can copy any name or attribute to hide words behind it. */
  ownUi?: Element | undefined;
  shadowOf?: (element: Element) => ShadowRoot | null;
}

interface Frame extends Place {
  block: Element;
  marker: string | null;
  /** Its children come from another tree, so no range may run into or out of them. */
  isPortal: boolean;
  assigned: Node[] | undefined;
  next: Node | null;
}

/** Three kinds of white space, as `aicpm._core.document` tells them apart. */
const [BOUNDARY, NEWLINE, LINE_BREAK] = ["\n", "\v", "\f"];
const NODES_PER_STEP = 32;
const HIDDEN: Span = [0, 0];

/** Yields now and then, for `inSlices`. */
export function* readPage(page: Document, options: ReadOptions = {}): Generator<void, Reading> {
  const walk = new Walk(page, options);
  yield* walk.run();
  return walk.finish(page);
}

/** The manifests and the signature links, which take no walk to find. */
export function signedIn(roots: Root[], anchors?: Map<Element, Span>) {
  return {
    manifests: foundIn(roots, "script").filter(isManifest).map(textOf),
    signatureLinks: foundIn(roots, SIGNATURE_LINKS)
      .map((link): NamedSpan => [signatureIn(link), ...(anchors?.get(link) ?? HIDDEN)])
      .filter(([fragment]) => fragment),
  };
}

/** `DOMParser` builds elements inside `<noscript>`, which a browser showing the page does not. */
function foundIn(roots: Root[], selector: string): Element[] {
  return roots
    .flatMap((root) => [...selectAll(root, selector)])
    .filter((element) => !closest(element, "noscript *"));
}

class Walk {
  readonly #styles: Styles;
  readonly #options: ReadOptions;
  readonly #roots: Root[];
  readonly #body: Element | null;
  readonly #parts: string[] = [];
  readonly #pieces: Piece[] = [];
  readonly #markers: NamedSpan[] = [];
  readonly #anchors = new Map<Element, Span>();
  readonly #scopes: NamedSpan[] = [];
  readonly #elements: NamedSpan[] = [];
  readonly #hiddenHeads: PageData["hiddenHeads"] = [];
  readonly #struck: Span[] = [];
  readonly #checkboxes: PageData["checkboxes"] = [];
  readonly #pictures: Span[] = [];
  readonly #oddities: PageData["oddities"] = [];
  readonly #disclosures: Disclosure[] = [];
  readonly #unread: Piece[] = [];
  readonly #places: Place[] = [];
  #order = 0;
  #length = 0;
  #continues = false;

  constructor(page: Document, options: ReadOptions) {
    this.#options = options;
    this.#styles = options.styles ?? renderedStyles;
    this.#roots = [page];
    this.#body = bodyOf(page);
  }

  *run(): Generator<void> {
    const root = this.#body && this.#open(parentOf(this.#body) ?? this.#body, undefined);
    if (!root) return;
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
        if (!opened || opened.isUnread) this.#continues = false;
      }
    }
  }

  finish(page: Document): Reading {
    const found = (selector: string) => foundIn(this.#roots, selector);
    const seen = new Set(this.#markers.map(([id]) => id));
    for (const element of found(MARKED)) {
      const id = markerOf(element) ?? "";
      if (!seen.has(id)) this.#markers.push([id, 0, 0]);
      seen.add(id);
    }
    const data: PageData = {
      text: this.#parts.join("").toWellFormed(),
      textSource: this.#styles.textSource,
      ...signedIn(this.#roots, this.#anchors),
      records: found(`[${RECORD}]`).map((element) => attributeOf(element, RECORD) ?? ""),
      markers: this.#markers,
      scopes: this.#scopes,
      elements: this.#elements,
      hiddenHeads: this.#hiddenHeads,
      struck: this.#struck,
      checkboxes: this.#checkboxes,
      pictures: this.#pictures,
      oddities: this.#oddities,
      translated: isTranslated(page),
      navigated: hasNavigated(page),
      links: linksOf(page),
      c2paScripts: c2paScriptsOf(page).map(textOf),
      proofLinks: found(PROOF_LINKS).map((link) => attributeOf(link, "href") ?? ""),
      disclosures: [...this.#disclosures, ...pageDisclosure(page, this.#length)],
      disclosedPictures: found(DISCLOSED_PICTURES).map(disclosureOnPicture),
      jsonLd: found("script").filter(isLabelScript).map(textOf),
      url: withoutFragment(page.location?.href ?? ""),
      json: jsonOf(page),
    };
    return {
      data,
      pieces: this.#pieces,
      unread: this.#unread,
      places: this.#places,
      roots: this.#roots,
    };
  }

  #open(element: Element, parent: Frame | undefined): Frame | null {
    const display = this.#styles.displayOf(element, parent?.display ?? PLAIN);
    const name = nameOf(element);
    if (!display && /^(thead|tr|th)$/.test(name)) this.#noteHiddenHead(element);
    if (!display) return null;
    const isBesideTheBody = parent && !parent.parent && element !== this.#body;
    const isUnread =
      Boolean(parent?.isUnread || isBesideTheBody) ||
      SKIPPED.has(name) ||
      isAnnouncement(element, display) ||
      element === this.#options.ownUi;

    const isBlock = !isUnread && BLOCKS.has(name);
    if (isBlock) this.#addBreak(BOUNDARY);
    const shadow = (this.#options.shadowOf ?? openShadowOf)(element);
    const slotted = element instanceof HTMLSlotElement ? element.assignedNodes() : [];
    const frame: Frame = {
      element,
      parent,
      display,
      start: this.#length,
      end: this.#length,
      order: ++this.#order,
      lastOrder: this.#order,
      isUnread,
      block: isBlock || !parent ? element : parent.block,
      marker: isUnread ? null : markerOf(element),
      isPortal: shadow !== null || slotted.length > 0,
      assigned: slotted.length ? slotted.reverse() : undefined,
      next: firstChildOf(shadow ?? element),
    };
    this.#places.push(frame);
    if (isUnread) return frame;
    if (frame.isPortal) this.#continues = false;
    if (shadow) this.#roots.push(shadow);
    if (name === "br") {
      if (display.struck) this.#struck.push([this.#length, this.#length + 1]);
      this.#addBreak(LINE_BREAK);
    } else if (name === "img") {
      this.#addEmoji(element, frame);
    } else if (
      display.visible &&
      element instanceof HTMLInputElement &&
      element.type === "checkbox"
    ) {
      this.#checkboxes.push([this.#length, element.checked]);
    }
    return frame;
  }

  #noteHiddenHead(head: Element): void {
    const cells = nameOf(head) === "th" ? [head] : [...head.querySelectorAll("th")];
    this.#hiddenHeads.push([this.#length, cells.map(textOf).join(" ").toWellFormed()]);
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
    frame.end = this.#length;
    frame.lastOrder = this.#order;
    if (!frame.display.computed && !frame.parent?.isUnread) this.#noteOddities(frame);
    if (frame.isUnread) return;
    if (marker !== null) this.#markers.push([marker, start, this.#length]);
    const disclosure = disclosureOn(element, start, this.#length);
    if (disclosure) this.#disclosures.push(disclosure);
    const name = nameOf(element);
    if (name === "a") this.#anchors.set(element, [start, this.#length]);
    if (NOTED.has(name)) this.#elements.push([name, start, this.#length]);
    if (name === "article" || name === "main") this.#scopes.push([name, start, this.#length]);
    else if (/^\s*main(\s|$)/i.test(attributeOf(element, "role") ?? "")) {
      this.#scopes.push(["main", start, this.#length]);
    }
    if (frame.isPortal) this.#continues = false;
    if (BLOCKS.has(name)) this.#addBreak(BOUNDARY);
  }

  #noteOddities({ element, start, end, display }: Frame): void {
    for (const [kind, selector] of display.visible ? ODDITIES : []) {
      if (!matches(element, selector)) continue;
      const detail =
        kind === "styled"
          ? attributeOf(element, "style")
          : kind === "element" && (attributeOf(element, "alt") ?? textOf(element));
      this.#oddities.push([kind, start, end, (detail || "").toWellFormed()]);
    }
  }

  #addPiece(node: Node, text: string, place: Frame): void {
    const { display, block } = place;
    if (!display.visible || !text) {
      this.#continues &&= node instanceof Text && !text;
      return;
    }
    const [start, order] = [this.#length, ++this.#order];
    if (place.isUnread || !place.parent) {
      this.#unread.push({ node, start, end: start, continues: false, block, place, order });
      return;
    }
    const end = start + text.length;
    if (display.struck) this.#struck.push([start, end]);
    this.#pieces.push({ node, start, end, continues: this.#continues, block, place, order });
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

/** A router tells screen readers the new page's title, so only a page reached by a link has one. */
function isAnnouncement(element: Element, { computed }: Display): boolean {
  const isLive = computed && attributeOf(element, "aria-live") === "assertive";
  return Boolean(isLive) && computed?.width === "1px" && computed.overflow === "hidden";
}

function withoutFragment(url: string): string {
  return url.replace(/#.*/s, "");
}

function hasNavigated({ location }: Document): boolean {
  const loaded = performance.getEntriesByType("navigation")[0]?.name ?? "";
  return Boolean(location) && URL.canParse(loaded) && routeOf(loaded) !== routeOf(location.href);
}

function takeChild(frame: Frame): Node | null | undefined {
  if (frame.assigned) return frame.assigned.pop();
  const child = frame.next;
  if (child) frame.next = nextSiblingOf(child);
  return child;
}
