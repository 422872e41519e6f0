/** What was checked: a picture, or the text with its passages marked. Nothing in it is run. */

import { PREVIEW_LENGTH } from "../limits.json";
import type { Figure, Passage, Result } from "../python/wire.ts";
import { type Child, foreign, h } from "../ui/elements.ts";
import * as cardWords from "../words/card.ts";
import * as words from "../words/verifier.ts";

export function textPreview(text: string, { passages }: Result): Child {
  const spans = passages
    .flatMap((passage) => passage.spans.map(([start, end]) => ({ start, end, passage })))
    .sort((one, other) => one.start - other.start);
  if (!spans.length) return undefined;
  const pieces: Child[] = [];
  let position = 0;
  for (const { start, end, passage } of spans) {
    if (start < position || start >= PREVIEW_LENGTH) continue;
    pieces.push(readable(text.slice(position, start)), markOf(passage, text.slice(start, end)));
    position = end;
  }
  pieces.push(
    readable(text.slice(position, PREVIEW_LENGTH)).trimEnd(),
    text.length > PREVIEW_LENGTH && "…",
  );
  const box = h("div", {
    class: "checked-text",
    tabindex: "0",
    role: "group",
    "aria-label": words.text(),
  });
  for (const piece of pieces) if (piece) box.append(piece);
  box.normalize();
  if (box.firstChild instanceof Text) box.firstChild.data = box.firstChild.data.trimStart();
  return box;
}

/** As an `img`, where even a drawing can run and load nothing. It is dropped if it is no picture. */
export async function imagePreview(content: Blob): Promise<Child> {
  const image = h("img", {
    class: "preview",
    src: URL.createObjectURL(content),
    alt: words.picture(),
  });
  const isPicture = await image.decode().then(
    () => true,
    () => false,
  );
  URL.revokeObjectURL(image.src);
  return isPicture && image;
}

export function comparisonOf(figures: Figure[]): HTMLElement {
  const figureOf = ({ source, caption }: Figure) =>
    h(
      "figure",
      {},
      source
        ? h("img", { src: source, alt: true })
        : h("span", { class: "blank" }, words.noPicture()),
      h("figcaption", {}, foreign(caption)),
    );
  return h("div", { class: "comparison" }, ...figures.map(figureOf));
}

function markOf({ highlight, doubted }: Passage, text: string): HTMLElement {
  const kind = doubted ? "doubted" : (highlight ?? "unverifiable");
  const title =
    kind === "doubted" ? cardWords.doubt("altered_presentation") : cardWords.state(kind);
  return h("mark", { class: kind, title }, readable(text));
}

/** A line feed ends a block. The other white space is the source's own layout. */
function readable(text: string): string {
  return text.replace(/\s+/g, (space) => (space.includes("\n") ? "\n\n" : " "));
}
