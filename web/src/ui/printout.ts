/** What a printed page needs beside its coloured lines: the answer, a key, who signed, and the changes. */

import * as badgeWords from "../words/badge.ts";
import * as words from "../words/card.ts";
import { answerOf, headlineOf } from "./card.ts";
import { diffOf } from "./diff.ts";
import { type Child, h } from "./elements.ts";
import type { ShownResult } from "./phase.ts";
import { providerKeys, providerList } from "./providers.ts";

export function printoutOf(shown: ShownResult, checker: "site" | "extension"): Child[] {
  const kinds = new Set(
    shown.passages.flatMap(({ excerpt, highlight }) => (excerpt && highlight) || []),
  );
  const key = Array.from(kinds, (kind) =>
    h("li", {}, h("mark", { class: kind }, words.line(kind))),
  );
  const [keys, diffs] = [
    providerKeys(shown),
    shown.passages.flatMap(({ diff }) => (diff ? [diff] : [])),
  ];
  return [
    h("h2", {}, badgeWords.title()),
    ...answerOf(headlineOf(shown)),
    key.length > 0 && h("ul", { class: "bullets" }, ...key),
    keys.length > 0 && h("h2", {}, words.providers()),
    keys.length > 0 && providerList(keys, {}),
    diffs.length > 0 && h("h2", {}, words.changes()),
    ...diffs.map(diffOf),
    checker === "site" && h("p", { class: "hint" }, badgeWords.checker(checker)),
  ];
}
