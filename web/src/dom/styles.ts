/** What CSS does to an element's text: computed for a live page, or from markup for a file. */

import { attributeOf, nameOf } from "./nodes.ts";
import { STRUCK } from "./rules.ts";

export interface Look {
  visible: boolean;
  struck: boolean;
  /** The whole subtree is faded out or not painted. */
  concealed: boolean;
  /** Its own text is too small or too faint to read. */
  unreadable: boolean;
  reversed: boolean;
  addsBefore: boolean;
  addsAfter: boolean;
}

export interface Styles {
  textSource: "rendered" | "markup";
  /** Null if the element and all that it holds are not displayed. */
  lookOf(element: Element, parent: Look): Look | null;
}

export const PLAIN: Look = {
  visible: true,
  struck: false,
  concealed: false,
  unreadable: false,
  reversed: false,
  addsBefore: false,
  addsAfter: false,
};

const FAINTEST = 0.05;
const SMALLEST_PX = 2;
/** Their children are fallback content, which is never drawn although it is displayed. */
const REPLACED = new Set(["audio", "canvas", "meter", "progress", "video"]);

export const renderedStyles: Styles = {
  textSource: "rendered",
  lookOf(element, parent) {
    const style = getComputedStyle(element);
    const display = style.display;
    // An element outside the rendered tree has no computed values at all.
    if (display === "none" || display === "") return null;
    if (style.contentVisibility === "hidden" && attributeOf(element, "hidden") !== null)
      return null;
    const fill = element instanceof SVGElement ? style.fill : style.webkitTextFillColor;
    return {
      visible: style.visibility === "visible",
      struck: strikes(style) || (parent.struck && takesDecoration(style)),
      concealed:
        parent.concealed ||
        Number(style.opacity) < FAINTEST ||
        style.contentVisibility === "hidden" ||
        REPLACED.has(nameOf(element)),
      unreadable: Number.parseFloat(style.fontSize) < SMALLEST_PX || alphaOf(fill) < FAINTEST,
      reversed: parent.reversed || style.unicodeBidi.endsWith("override"),
      addsBefore: addsWords(element, "::before"),
      addsAfter: addsWords(element, "::after"),
    };
  },
};

export function markupStyles(): Styles {
  // Parsed through the CSSOM, which a Content Security Policy does not block.
  const { style } = document.createElement("div");
  return {
    textSource: "markup",
    lookOf(element, parent) {
      style.cssText = attributeOf(element, "style") ?? "";
      const isHidden = attributeOf(element, "hidden") !== null && !style.display;
      if (isHidden || style.display === "none") return null;
      const { visibility, textDecorationLine: line } = style;
      const isStated = /^(visible|initial|hidden|collapse)$/.test(visibility);
      return {
        ...PLAIN,
        visible: isStated ? /^(visible|initial)$/.test(visibility) : parent.visible,
        struck:
          parent.struck || (line ? line.includes("line-through") : STRUCK.has(nameOf(element))),
      };
    },
  };
}

function strikes(style: CSSStyleDeclaration): boolean {
  return style.textDecorationLine.includes("line-through") && style.display !== "contents";
}

/** A parent's line does not reach into a box that is atomic or out of the flow. */
function takesDecoration({ display, position, float }: CSSStyleDeclaration): boolean {
  return !display.startsWith("inline-") && float === "none" && !/absolute|fixed/.test(position);
}

function alphaOf(colour: string): number {
  if (colour === "none") return 0;
  const match = /^rgba\(.*, ([^,]+)\)$|\/ (\S+)\)$/.exec(colour);
  return match ? Number(match[1] ?? match[2]) || 0 : 1;
}

function addsWords(element: Element, pseudo: string): boolean {
  const style = getComputedStyle(element, pseudo);
  const content = style.content;
  if (content === "none" || content === "normal" || style.display === "none") return false;
  // After a slash comes the text for screen readers, which is not drawn.
  for (const [token, text] of content.matchAll(
    /url\("(?:[^"\\]|\\.)*"\)|"((?:[^"\\]|\\.)*)"|\S/g,
  )) {
    if (token === "/") break;
    if (text && hasWords(text)) return true;
  }
  if (/\b(open|close)-quote/.test(content) && /".*"/.test(style.quotes)) {
    return hasWords(style.quotes);
  }
  return /\b(counters?|attr)\(/.test(content.replace(/"(?:[^"\\]|\\.)*"/g, ""));
}

/** Only control characters are escaped in a computed string, and `\a` is not the letter. */
function hasWords(cssString: string): boolean {
  return /[\p{L}\p{N}]/u.test(cssString.replace(/\\(?:[0-9a-f]{1,6} ?|.)/gi, ""));
}
