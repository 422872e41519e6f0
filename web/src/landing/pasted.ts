/** What copying adds to a passage: the link's label after it, and a list's bullets. */

import { link as format } from "./tables.json";
import { canonicalize } from "./text.ts";

const literal = (text: string) => text.replace(/[.[\]]/g, "\\$&");
const ADDRESS = `https://[^\\s/]{1,300}${literal(`${format.path}#${format.prefix}`)}[\\w-]+`;
const LABEL = literal(format.label);
/** As a page, Markdown or a mail's plain part has it. */
const LAST_LINK = new RegExp(
  ` ?(?:\\[${LABEL}\\]\\(${ADDRESS}\\)|${LABEL}(?: ?[(<]${ADDRESS}[)>])?)$`,
);
const MOST_LINKS = 20;

const DOT = /^[^\S\n]*[•◦▪▫‣⁃●○■·\uf0a7\uf0b7][^\S\n]*/gm;
const ANY_BULLET = /^[^\S\n]*(?:[•◦▪▫‣⁃●○■·\uf0a7\uf0b7]|(?:[-*+]|\d{1,3}[.)])(?=\s))[^\S\n]*/gm;

export interface Reading {
  text: string;
  hadBullets: boolean;
}

/** Canonical texts, from the most literal. A passage's own words may look like either addition. */
export function readingsOf(pasted: string): Reading[] {
  const forms = new Set([pasted, pasted.replace(DOT, "")]);
  // Alone, "- 5 degrees" and "4. 5 million" are numbers, and not items of a list.
  const bullets = [...pasted.matchAll(ANY_BULLET)];
  const beginsANumber = ({ index, 0: bullet }: RegExpExecArray) =>
    /^[.,$€£]?\p{N}/u.test(pasted.slice(index + bullet.length));
  if (bullets.length > 1 || !bullets.some(beginsANumber)) forms.add(pasted.replace(ANY_BULLET, ""));
  return [...forms].flatMap((form) =>
    withFewerLinks(canonicalize(form)).map((text) => ({ text, hadBullets: form !== pasted })),
  );
}

function withFewerLinks(text: string): string[] {
  const texts = [text];
  for (let rest = text; texts.length <= MOST_LINKS && LAST_LINK.test(rest); texts.push(rest)) {
    rest = rest.replace(LAST_LINK, "");
  }
  return texts;
}
