/** What CSS does to the reading of an element: computed for a live page, or from markup for a file. */

import { attributeOf, nameOf } from "./nodes.ts";
import { STRUCK } from "./rules.ts";

export interface Display {
  visible: boolean;
  struck: boolean;
  /** The browser may leave it, or something around it, without a layout. */
  maySkip?: boolean;
  computed?: CSSStyleDeclaration;
}

export interface Styles {
  textSource: "rendered" | "markup";
  /** Null if the element and all that it holds are not displayed. */
  displayOf(element: Element, parent: Display): Display | null;
}

export const PLAIN: Display = { visible: true, struck: false };

export const renderedStyles: Styles = {
  textSource: "rendered",
  displayOf(element, parent) {
    const style = getComputedStyle(element);
    const { display, contentVisibility } = style;
    // An element outside the rendered tree has no computed values at all.
    if (display === "none" || display === "") return null;
    if (contentVisibility === "hidden" && attributeOf(element, "hidden") !== null) return null;
    const strikes = style.textDecorationLine.includes("line-through") && display !== "contents";
    return {
      visible: style.visibility === "visible",
      struck: strikes || (parent.struck && takesDecoration(style)),
      maySkip:
        parent.maySkip || contentVisibility !== "visible" || element instanceof HTMLDetailsElement,
      computed: style,
    };
  },
};

export function markupStyles(): Styles {
  // Parsed through the CSSOM, which a Content Security Policy does not block.
  const { style } = document.createElement("div");
  return {
    textSource: "markup",
    displayOf(element, parent) {
      style.cssText = attributeOf(element, "style") ?? "";
      const isHidden = attributeOf(element, "hidden") !== null && !style.display;
      if (isHidden || style.display === "none") return null;
      const { visibility, textDecorationLine: line } = style;
      const isStated = /^(visible|initial|hidden|collapse)$/.test(visibility);
      return {
        visible: isStated ? /^(visible|initial)$/.test(visibility) : parent.visible,
        struck:
          parent.struck || (line ? line.includes("line-through") : STRUCK.has(nameOf(element))),
      };
    },
  };
}

/** A parent's line does not reach into a box that is atomic or out of the flow. */
function takesDecoration({ display, position, float }: CSSStyleDeclaration): boolean {
  return !display.startsWith("inline-") && float === "none" && !/absolute|fixed/.test(position);
}
