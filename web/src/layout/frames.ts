/** What clips text, and how far the reader can scroll to reach it. */

import { propertyOf } from "../dom/nodes.ts";
import type { Frame, Rect } from "./layout.ts";
import { lengthOf, pixels, split } from "./values.ts";

type Own = Omit<Frame, "parent">;
const SCROLLS = /auto|scroll/;
const CORNERS_OF_A_CIRCLE = 24;

/** The window. A dialog locks its scrolling only until it is closed. */
export function pageFrame(viewport: Rect, body: Element | null, hasDialog: () => boolean): Own {
  const root = document.documentElement;
  const [rootStyle, bodyStyle] = [getComputedStyle(root), getComputedStyle(body ?? root)];
  const { overflowX, overflowY } = rootStyle.overflow === "visible" ? bodyStyle : rootStyle;
  const scroller = document.scrollingElement ?? root;
  const [width, height] = [
    propertyOf(scroller, "scrollWidth"),
    propertyOf(scroller, "scrollHeight"),
  ];
  const left = runsBackwards(bodyStyle) ? Math.min(innerWidth - width, 0) : 0;
  const box: Rect = [left, 0, left + Math.max(width, innerWidth), Math.max(height, innerHeight)];
  if (/hidden|clip/.test(overflowX)) [box[0], box[2]] = [viewport[0], viewport[2]];
  const isLocked = /hidden|clip/.test(overflowY) && !hasDialog();
  if (isLocked) [box[1], box[3]] = [viewport[1], viewport[3]];
  return { box, clips: [true, true], isViewport: isLocked };
}

export function overflowFrame(
  element: Element,
  style: CSSStyleDeclaration,
  box: () => Rect,
): Own | null {
  const { overflowX, overflowY } = style;
  const isContained =
    /paint|strict|content/.test(style.contain) || style.contentVisibility === "auto";
  if (overflowX === "visible" && overflowY === "visible" && !isContained) return null;
  const { display } = style;
  if (/^(inline|contents|table-row.*)$/.test(display) && !(element instanceof SVGSVGElement))
    return null;

  const [left, top, right, bottom] = box();
  const [x, y] = [propertyOf(element, "scrollLeft"), propertyOf(element, "scrollTop")];
  const spare = (scrolls: boolean, size: "Width" | "Height") =>
    scrolls ? propertyOf(element, `scroll${size}`) - propertyOf(element, `client${size}`) : 0;
  const [wide, tall] = [
    spare(SCROLLS.test(overflowX), "Width"),
    spare(SCROLLS.test(overflowY), "Height"),
  ];
  const before = wide && Math.round(x < 0 || runsBackwards(style) ? wide + x : x);
  const above =
    tall && Math.round(y < 0 || style.flexDirection === "column-reverse" ? tall + y : y);
  const border = (side: string) =>
    Math.round(pixels(style.getPropertyValue(`border-${side}-width`)));
  return {
    box: [
      left + border("left"),
      top + border("top"),
      right - border("right"),
      bottom - border("bottom"),
    ],
    clips: [isContained || overflowX !== "visible", isContained || overflowY !== "visible"],
    slack: [before, above, wide - before, tall - above],
    isInline: display.startsWith("inline"),
  };
}

export function shapeFrame(
  style: CSSStyleDeclaration,
  isOutOfFlow: boolean,
  box: () => Rect,
): Own[] {
  const frames: Own[] = [];
  const clip = isOutOfFlow ? style.getPropertyValue("clip") : "auto";
  if (clip !== "auto") {
    const [left, top, right, bottom] = box();
    const [up, east, down, west] = split(clip.slice("rect(".length, -1));
    const edge = (css: string | undefined, from: number, auto: number) =>
      css === "auto" ? auto : from + pixels(css);
    const rect: Rect = [
      edge(west, left, left),
      edge(up, top, top),
      edge(east, left, right),
      edge(down, top, bottom),
    ];
    frames.push({ box: rect, clips: [true, true] });
  }
  if (style.clipPath !== "none")
    frames.push({ box: box(), clips: [false, false], shape: cornersOf(style.clipPath, box()) });
  return frames;
}

function cornersOf(css: string, [left, top, right, bottom]: Rect): [number, number][] | null {
  const [, name, argument = ""] = /^(\w+)\((.*)\)/.exec(css) ?? [];
  const [width, height] = [right - left, bottom - top];
  const point = ([x = "50%", y = "50%"]: string[]): [number, number] => [
    left + lengthOf(x, width),
    top + lengthOf(y, height),
  ];
  if (/\b(min|max|clamp)\(/.test(argument)) return null;
  if (name === "polygon") {
    return split(argument)
      .filter((item) => !/^(nonzero|evenodd|round)/.test(item))
      .map((item) => point(split(item, " ")));
  }
  if (name === "inset") {
    const [up = "", east = up, down = up, west = east] = split(
      argument.split(" round ")[0] ?? "",
      " ",
    );
    const [x, y] = point([west, up]);
    const [farX, farY] = [
      Math.max(right - lengthOf(east, width), x),
      Math.max(bottom - lengthOf(down, height), y),
    ];
    return [
      [x, y],
      [farX, y],
      [farX, farY],
      [x, farY],
    ];
  }
  const [radius = "", centre = ""] = argument.split(/ ?\bat /);
  if (name !== "circle" || !/\d/.test(radius)) return null;
  const [reach, [x, y]] = [
    lengthOf(radius, Math.hypot(width, height) / Math.SQRT2),
    point(split(centre, " ")),
  ];
  return Array.from({ length: CORNERS_OF_A_CIRCLE }, (_, corner) => {
    const angle = (2 * Math.PI * corner) / CORNERS_OF_A_CIRCLE;
    return [Math.round(x + reach * Math.cos(angle)), Math.round(y + reach * Math.sin(angle))];
  });
}

function runsBackwards({ direction, writingMode }: CSSStyleDeclaration): boolean {
  return direction === "rtl" || writingMode.endsWith("-rl");
}
