/** How the text of one element is drawn. */

import type { Box } from "./boxes.ts";
import type { Ink, Look } from "./layout.ts";
import { CLEAR, colourOf, lengthOf, pixels, shadowsOf, textIn } from "./values.ts";

export type OwnLook = Omit<Look, "paint">;

export function lookOf(box: Box): OwnLook {
  const { style, place } = box;
  const size = pixels(style.fontSize);
  const look: OwnLook = { frame: box.inner, size, colour: inkOf(style, place.element) };
  const { webkitTextStrokeWidth, textShadow, letterSpacing, wordSpacing, writingMode } = style;
  if (pixels(webkitTextStrokeWidth))
    look.stroke = [pixels(webkitTextStrokeWidth), colourOf(style.webkitTextStrokeColor)];
  if (textShadow !== "none") look.shadows = shadowsOf(textShadow);
  const spacing: Look["spacing"] = [lengthOf(letterSpacing, size), lengthOf(wordSpacing, size)];
  if (spacing.some(Boolean)) look.spacing = spacing;
  if (writingMode !== "horizontal-tb") look.writingMode = writingMode;
  if (style.direction === "rtl") look.isRtl = true;
  if (box.hasLines) look.lines = [...linesOf(box, size)];
  if (box.isReversed) look.isReversed = true;
  if (isLetterwise(place.element)) look.isLetterwise = true;
  if (style.visibility !== "visible") look.colour = CLEAR;
  if (box.isFloat) look.isFloat = true;
  if (box.flow) look.flow = box.flow;
  if (box.skipped) look.skipped = box.skipped;

  const isMasked = !/^(none|)$/.test(style.getPropertyValue("-webkit-text-security"));
  const marks = textIn(
    `${style.hyphenateCharacter} ${style.textEmphasisStyle}`,
    style,
    place.element,
  );
  if (isMasked || marks) look.marks = isMasked ? "***" : marks;
  return look;
}

export function inkOf(style: CSSStyleDeclaration, element: Element): Look["colour"] {
  if (!(element instanceof SVGElement)) return colourOf(style.webkitTextFillColor);
  const [red, green, blue, alpha] = colourOf(style.fill);
  return [red, green, blue, alpha * Number(style.fillOpacity)];
}

/** What a pseudo-element makes of a box's text, if it changes anything. */
export function variantOf(box: Box, pseudo: string): Ink | undefined {
  const style = getComputedStyle(box.place.element, pseudo);
  const isHighlight = !pseudo.startsWith("::first-");
  const own = isHighlight ? style.color : style.webkitTextFillColor;
  const [red, green, blue, alpha] = colourOf(own || box.style.color);
  const opacity = isHighlight
    ? 1
    : Number(style.opacity) * Number(style.visibility === box.style.visibility);
  const background = colourOf(style.backgroundColor);
  const isInherited =
    !own || own === (isHighlight ? box.style.color : box.style.webkitTextFillColor);
  // A drop cap in a gradient has a clear fill too.
  if (style.backgroundClip.includes("text") && !isHighlight) return undefined;
  if (isInherited && opacity === 1 && !background[3]) return undefined;
  return { colour: [red, green, blue, alpha * opacity], background };
}

function isLetterwise(element: Element): boolean {
  for (let at: Element | null = element; at instanceof SVGElement; at = at.parentElement) {
    if (!(at instanceof SVGTextPositioningElement)) continue;
    const places = [at.x, at.y, at.dx, at.dy];
    if (places.some(({ animVal }) => animVal.length > 1) || at.rotate.animVal.length) return true;
  }
  return false;
}

function* linesOf(box: Box, size: number): Generator<NonNullable<Look["lines"]>[number]> {
  for (let at: Box | undefined = box; at?.hasLines; at = at.parent) {
    const {
      textDecorationLine: kind,
      textDecorationColor,
      textDecorationThickness,
      textUnderlineOffset,
    } = at.style;
    if (kind === "none") continue;
    const [thickness, offset] = [
      lengthOf(textDecorationThickness, size),
      lengthOf(textUnderlineOffset, size),
    ];
    yield { kind, colour: colourOf(textDecorationColor), thickness, offset };
  }
}
