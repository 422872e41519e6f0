import type { DiffPiece } from "../python/wire.ts";
import * as words from "../words/card.ts";
import { h } from "./elements.ts";

/** A word diff. A screen reader announces neither `del` nor `ins`, so each says what it is. */
export function diffOf(pieces: DiffPiece[]): HTMLElement {
  const parts = pieces.map(([kind, text]) =>
    kind === "kept"
      ? text
      : h(kind === "removed" ? "del" : "ins", { "data-name": words.diff(kind) }, text),
  );
  return h("p", { class: "diff", dir: "auto" }, ...parts);
}
