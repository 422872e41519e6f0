/** What is measured of a page. `aicpm/_core/presentation/layout.py` explains each field. */

import type { Span } from "../python/commands.ts";

export type Rect = [left: number, top: number, right: number, bottom: number];
export type Colour = [red: number, green: number, blue: number, alpha: number];
export type Run = [start: number, end: number, look: number, lines: Rect[]];
export type MeasuredSpan = [start: number, end: number, firstRun: number, afterLastRun: number];

export interface Area {
  rect: Rect;
  radii?: number[] | undefined;
}

export interface Clip extends Area {
  parent: number;
  axes: [x: boolean, y: boolean];
  slack?: Rect;
}

export interface Layer {
  parent: number;
  fill?: Colour;
  stops?: Colour[];
  isInk?: true;
  area?: Area & { clip: number };
  opacity?: number;
  strike?: Colour;
  unusual?: Record<string, string>;
}

export interface Look {
  layer: number;
  clip: number;
  ink: Colour;
  spacing?: [letters: number, words: number];
  changesCase?: true;
  isRtl?: true;
  isReversed?: true;
  writingMode?: string;
  isPicture?: true;
  flow?: "code" | "cell" | "columns";
  skipped?: "folded" | "deferred" | "hidden";
  variants?: number[];
}

export interface Insertion {
  offset: number;
  kind:
    | "before"
    | "after"
    | "marker"
    | "icon"
    | "ruby"
    | "element"
    | "checkbox"
    | "control"
    | "frame";
  text: string;
  isBlock: boolean;
  isSpaced: boolean;
}

export interface Drawing {
  runs: number[];
  clip: number;
  rect: Rect;
  area: number;
  opacity: number;
  colours: Colour[];
  text?: string | undefined;
  place: "behind" | "between" | "across";
  sheet?: { isPainted: boolean; stays: boolean; isDialog: boolean; window: Rect } | undefined;
}

export interface Layout {
  viewport: Rect;
  canvas: Colour;
  isFramed: boolean;
  clips: Record<number, Clip>;
  layers: Layer[];
  looks: Look[];
  runs: Run[];
  spans: MeasuredSpan[];
  insertions: Insertion[];
  drawings: Drawing[];
}

/** What Python wants of the next measurement. */
export interface FollowUp {
  /** Set if a passage was not measured. That result must not be shown. */
  spans: Span[] | null;
  /** Passages that are judged once they are in view. */
  waiting: Span[];
  followsScroll: boolean;
  /** Drawings that do no harm wherever the page is scrolled to. */
  excused: number[];
}
