/** A styled first letter, which is drawn apart from the rest of its text node. */

import type { Box } from "./boxes.ts";
import { isEmpty, type Ruler } from "./rects.ts";
import { pixels } from "./values.ts";

const FIRST_LETTER = /^\p{P}*.\p{M}*\p{P}*/u;

export function firstLetterLength(text: string): number {
  return FIRST_LETTER.exec(text)?.[0].length ?? 1;
}

/** WebKit's ranges count from after such a letter, so they give it no box, and end too early. */
export function isLeftOutOfRanges(node: Text, ruler: Ruler): boolean {
  return (
    navigator.vendor === "Apple Computer, Inc." &&
    ruler.linesOfText(node, node.length - 1).every(isEmpty)
  );
}

/** The least font size that these blocks give their first letter, if any gives it one. */
export function firstLetterSize(blocks: Box[]): number | undefined {
  const sizes = blocks.flatMap(({ place, style }) => {
    const { fontSize } = getComputedStyle(place.element, "::first-letter");
    return fontSize && fontSize !== style.fontSize ? pixels(fontSize) : [];
  });
  return sizes.length ? Math.min(...sizes) : undefined;
}
