/** Twins of `_core/canonical.py` and `_core/plain_form.py`. Offsets count code points. */

import type { Edit } from "./link.ts";
import { canonical, plain } from "./tables.json";

const INVISIBLE = new RegExp(canonical.invisible, "gu");
const SPACES = new RegExp(`[${canonical.spaces}]+`, "g");
const ANY_ROW = new RegExp(plain.anyRow, "gu");

export interface PlainForm {
  characters: string[];
  /** How the text spells what the table changed. */
  spelling: Edit[];
}

export function canonicalize(text: string): string {
  return text.replace(INVISIBLE, "").normalize("NFC").replace(SPACES, " ").replace(/^ | $/g, "");
}

export function plainForm(text: string): PlainForm {
  const characters: string[] = [];
  const spelling: Edit[] = [];
  const add = (piece: string) => {
    for (const character of piece) characters.push(character);
  };
  let copied = 0;
  for (const match of text.matchAll(ANY_ROW)) {
    const spelled = plain.spellings[match.slice(1).findIndex(Boolean)] ?? "";
    if (spelled === match[0]) continue;
    add(text.slice(copied, match.index));
    spelling.push([characters.length, characters.length + spelled.length, match[0]]);
    add(spelled);
    copied = match.index + match[0].length;
  }
  add(text.slice(copied));
  return { characters, spelling };
}

export function respell(characters: string[], spelling: Edit[]): string {
  let [text, copied] = ["", 0];
  for (const [start, end, spelled] of spelling) {
    text += characters.slice(copied, start).join("") + spelled;
    copied = end;
  }
  return text + characters.slice(copied).join("");
}
