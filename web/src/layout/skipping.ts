/** Content that the browser does not lay out, though it is displayed. */

import { firstSummaryOf } from "../dom/nodes.ts";
import type { Look } from "../python/wire.ts";
import type { Rect } from "./rects.ts";
import { meet } from "./rects.ts";
import { pixels } from "./values.ts";

const CONTAINABLE = /^(block|flow-root|list-item|(inline-)?(flex|grid)|inline-block)$/;

/** By `content-visibility`, which holds only for a box that can contain what is in it. */
export function skippingOf(style: CSSStyleDeclaration, box: Rect, viewport: Rect): Look["skipped"] {
  if (!CONTAINABLE.test(style.display)) return undefined;
  if (style.contentVisibility === "hidden") return "hidden";
  const isInView = meet([box[0], box[1], box[2] + 1, box[3] + 1], viewport);
  const spills = /[1-9]/.test(style.getPropertyValue("overflow-clip-margin"));
  return style.contentVisibility === "auto" && !isInView && !spills ? "deferred" : undefined;
}

/** `content` is the style of `::details-content`, where the browser has that. */
export function foldingOf(
  details: HTMLDetailsElement,
  content: CSSStyleDeclaration | undefined,
): Look["skipped"] {
  const isShut = content
    ? content.contentVisibility === "hidden" ||
      content.display === "none" ||
      (content.overflow !== "visible" && pixels(content.height) < 2)
    : !details.open;
  if (!isShut) return undefined;
  return !details.open && hasHandle(details) ? "folded" : "hidden";
}

/** A summary on a line of its own, with words and a sign that it opens. */
function hasHandle(details: Element): boolean {
  const summary = firstSummaryOf(details);
  if (getComputedStyle(details).display.startsWith("inline")) return false;
  if (!summary) return true; // the browser draws one
  const style = getComputedStyle(summary);
  const hasSign =
    (style.display === "list-item" && style.listStyleType !== "none") ||
    summary.childElementCount > 0 ||
    ["::before", "::after"].some((name) => getComputedStyle(summary, name).content !== "none");
  return (
    hasSign &&
    /\S/.test(summary.textContent) &&
    summary.checkVisibility({ opacityProperty: true, visibilityProperty: true })
  );
}
