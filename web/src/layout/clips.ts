/** What clips text, and how far the reader can scroll to reach it. */

import { bodyOf, propertyOf } from "../dom/nodes.ts";
import type { Area, Clip } from "../python/wire.ts";
import type { Box } from "./boxes.ts";
import type { Rect } from "./rects.ts";
import { rounded } from "./rects.ts";
import { lengthOf, split } from "./values.ts";

/** All of the page that can be scrolled to. A dialog locks the scrolling only until it is closed. */
export function pageClip(viewport: Rect, hasDialog: () => boolean): Clip {
  const root = document.documentElement;
  const rootStyle = getComputedStyle(root);
  const bodyStyle = getComputedStyle(bodyOf(document) ?? root);
  const { overflowX, overflowY } = rootStyle.overflow === "visible" ? bodyStyle : rootStyle;
  const scroller = document.scrollingElement ?? root;
  const width = Math.max(propertyOf(scroller, "scrollWidth"), innerWidth);
  const left = runsBackwards(bodyStyle) ? innerWidth - width : 0;
  const height = Math.max(propertyOf(scroller, "scrollHeight"), innerHeight);
  const rect: Rect = [left, 0, left + width, height];
  if (/hidden|clip/.test(overflowX)) [rect[0], rect[2]] = [viewport[0], viewport[2]];
  if (/hidden|clip/.test(overflowY) && !hasDialog())
    [rect[1], rect[3]] = [viewport[1], viewport[3]];
  return { parent: -1, rect, axes: [true, true] };
}

export function overflowClip(box: Box): Clip | undefined {
  const { style, display, place, scale } = box;
  const { overflow } = style;
  const isContained = /paint|strict|content|auto/.test(
    box.css("contain") + box.css("content-visibility"),
  );
  const isSvg = place.element instanceof SVGSVGElement;
  if ((overflow === "visible" && !isContained) || box.css("overflow-clip-margin")) return undefined;
  if (!isSvg && /^(inline|contents|ruby.*|table-(row|.*group))$/.test(display)) return undefined;

  const [across = "", down = across] = overflow.split(" ");
  const own = (name: `${"client" | "scroll"}${"Left" | "Top" | "Width" | "Height"}`) =>
    scale * propertyOf(place.element, name);
  const scrolls = (axis: string) => /auto|scroll/.test(axis) && !display.startsWith("inline");
  const wide = scrolls(across) ? own("scrollWidth") - own("clientWidth") : 0;
  const tall = scrolls(down) ? own("scrollHeight") - own("clientHeight") : 0;
  const [x, y] = [own("scrollLeft"), own("scrollTop")];
  const before = wide && (x < 0 || runsBackwards(style) ? wide + x : x);
  const above = tall && (y < 0 || style.flexDirection === "column-reverse" ? tall + y : y);
  const [left, top] = [box.rect[0] + own("clientLeft"), box.rect[1] + own("clientTop")];
  const inside: Rect = [left, top, left + own("clientWidth"), top + own("clientHeight")];
  return {
    parent: box.clip,
    rect: rounded(isSvg || box.isDistorted ? box.rect : inside),
    radii: areaOf(box).radii,
    element: box.label,
    axes: [isContained || across !== "visible", isContained || down !== "visible"],
    slack: rounded([before, above, wide - before, tall - above]),
  };
}

export function areaOf({ style, rect, scale }: Box): Area {
  if (style.borderRadius === "0px") return { rect: rounded(rect) };
  const sizes = [(rect[2] - rect[0]) / scale, (rect[3] - rect[1]) / scale];
  const radii = ["top-left", "top-right", "bottom-right", "bottom-left"].flatMap((corner) => {
    const radius = style.getPropertyValue(`border-${corner}-radius`);
    const [across = "", down = across] = split(radius, " ");
    return [across, down].map((css, axis) =>
      Math.round(scale * lengthOf(css, sizes[axis] as number)),
    );
  });
  return { rect: rounded(rect), radii };
}

function runsBackwards({ direction, writingMode }: CSSStyleDeclaration): boolean {
  return direction === "rtl" || writingMode.endsWith("-rl");
}
