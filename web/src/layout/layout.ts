/**
 * What is measured of a page. `aicpm._core.presentation` reads it, and holds every threshold.
 * Offsets count UTF-16 units of the text that was read, and lengths are CSS pixels.
 */

import type { Span } from "../python/commands.ts";

/** In the document's coordinates, so that scrolling the window changes none. */
export type Rect = [left: number, top: number, right: number, bottom: number];
export type Colour = [red: number, green: number, blue: number, alpha: number];
/** An index into the list of that name. A chain of parents ends at -1. */
type Index = number;

export interface Layout {
  viewport: Rect;
  /** What shows where nothing is painted. A frame's is unknown. */
  canvas: Colour | null;
  frames: Frame[];
  paints: Paint[];
  looks: Look[];
  runs: Run[];
  spans: [start: number, end: number, firstRun: Index, afterLastRun: Index][];
  insertions: Insertion[];
  things: Thing[];
}

/** A text node's share of a span, without the space around it, and a rectangle for each line. */
export type Run = [start: number, end: number, look: Index, rects: Rect[]];

/** A box that clips what it holds. */
export interface Frame {
  parent: Index;
  box: Rect;
  clips: [x: boolean, y: boolean];
  /** How far the reader can scroll it to each side. */
  slack?: Rect;
  isInline?: boolean;
  isViewport?: boolean;
  /** The corners of a `clip-path`, or null for one that cannot be worked out. */
  shape?: [x: number, y: number][] | null;
}

/** What one element does to everything that is drawn inside it. */
export interface Paint {
  parent: Index;
  fills?: Fill[];
  /** The colours of a background that is clipped to the text. Empty for a picture. */
  ink?: Colour[];
  opacity?: number;
  filter?: string;
  blend?: string;
  /** The opacity at each stop of one plain gradient, or null for any other mask. */
  mask?: number[] | null;
  scrolls?: boolean;
  matrix?: [a: number, b: number, c: number, d: number];
  moves?: "position" | "transform";
  /** The properties that an endless animation changes. */
  loops?: string[];
}

/** One layer of a background, the topmost first. A picture has no colours. */
export interface Fill {
  colours: Colour[];
  /** These are the colours behind the text, not all that the layer has. */
  isExact?: boolean;
  isPatch?: boolean;
  height?: number;
}

export interface Ink {
  colour: Colour;
  background?: Colour;
}

export interface Look extends Ink {
  paint: Index;
  frame: Index;
  size: number;
  /** What `::first-letter`, `::first-line` or a `::highlight` makes of it. */
  variants?: Ink[];
  /** The font size of its first letter, where the browser gives that no box. */
  letterSize?: number | undefined;
  stroke?: [width: number, colour: Colour];
  shadows?: Shadow[];
  /** The lines that are drawn along it. */
  lines?: { kind: string; colour: Colour; thickness: number; offset: number }[];
  spacing?: [letters: number, words: number];
  /** Characters that CSS draws in it or in its place. */
  marks?: string;
  writingMode?: string;
  isRtl?: boolean;
  isReversed?: boolean;
  /** SVG moves or turns its letters one by one, which its boxes do not show. */
  isLetterwise?: boolean;
  isPicture?: boolean;
  isFloat?: boolean;
  flow?: "code" | "cell" | "columns";
  /** The browser skips it: in a closed `<details>` with a visible handle, until near, or at all. */
  skipped?: "folded" | "deferred" | "hidden";
}

export interface Shadow {
  colour: Colour;
  x: number;
  y: number;
  blur: number;
  spread: number;
  isInset: boolean;
}

/** What the text does not hold, but the page sets in its flow. */
export interface Insertion {
  offset: number;
  kind: "before" | "after" | "marker" | "checkbox" | "control" | "frame" | "ruby" | "element";
  text: string;
  opacity: number;
  isBlock: boolean;
  isSpaced: boolean;
}

/** Something from elsewhere that lies among, over or under measured text. */
export interface Thing {
  kind: "text" | "box" | "picture" | "frame";
  rect: Rect;
  text?: string;
  size?: number;
  colours: Colour[];
  opacity: number;
  blend: string | undefined;
  /** It blurs or recolours what is behind it. */
  filters?: boolean;
  over: Index[];
  under: Index[];
  /** The two runs between which it stands. */
  amid: [Index, Index] | undefined;
  isFloat: boolean;
  isButton: boolean;
  pinned: Pinned | undefined;
}

/** Set for what stays in place while the page scrolls, or is a dialog or menu. */
export interface Pinned {
  isDialog: boolean;
  /** The viewport when it was measured. */
  window: Rect;
  /** The outermost painted box that it belongs to. */
  sheet?: { rect: Rect; colour: Colour; edges: Colour[]; text: string };
}

/** What Python wants of the next measurement. */
export interface Wishes {
  /** Set if a passage was not measured. That result must not be shown. */
  spans: Span[] | null;
  /** Passages that are judged once they are in view. */
  waiting: Span[];
  followsScroll: boolean;
  /** Things that do no harm wherever the page is scrolled to. */
  excused: Index[];
}
