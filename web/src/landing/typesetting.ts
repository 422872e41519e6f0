/** The twin of `_sources/aicpm/typesetting.py`: a typesetter works in one direction. */

import { plain, typesetting } from "./tables.json";
import type { PlainForm } from "./text.ts";

interface Difference {
  signed: string;
  shown: string;
  /** The characters on either side, in the plain form. */
  before: string;
  after: string;
}

const UNSPACED = new RegExp(`[${plain.unspaced}]`, "u");
const KEYBOARD: Record<string, string> = typesetting.keyboard;

export function isTypesetFrom(signed: PlainForm, shown: PlainForm): boolean {
  const { characters } = shown;
  if (signed.characters.join("") !== characters.join("")) return false;
  const [was, now] = [spelledIn(signed), spelledIn(shown)];
  return [...signed.spelling, ...shown.spelling].every(([start, end]) => {
    const plainly = characters.slice(start, end).join("");
    const difference = {
      signed: was.get(`${start} ${end}`) ?? plainly,
      shown: now.get(`${start} ${end}`) ?? plainly,
      before: characters[start - 1] ?? "",
      after: characters[end] ?? "",
    };
    return difference.signed === difference.shown || isTypographic(difference);
  });
}

function spelledIn({ spelling }: PlainForm): Map<string, string> {
  return new Map(spelling.map(([start, end, spelled]) => [`${start} ${end}`, spelled]));
}

function isTypographic(difference: Difference): boolean {
  const { signed, shown, before, after } = difference;
  if (!signed.trim() && !shown.trim()) {
    const isBetweenScripts =
      UNSPACED.test(before) !== UNSPACED.test(after) && !(before + after).includes("/");
    return Boolean(signed) || "!?;:".includes(after) || isBetweenScripts;
  }
  if (isAscii(signed) && isAscii(shown)) return signed === "[X]";
  if (/^[-\u2010-\u2015\u2212]/.test(signed)) {
    // Python's digits lie between these two classes, so each side takes the stricter one.
    const isASign =
      /\p{N}/u.test(after) && !/\p{Nd}/u.test(before) && [signed, shown].includes("-");
    const isLong = [...typesetting.longDashes].some((dash) => (signed + shown).includes(dash));
    return !(isASign && isLong) && (isTypedAs(signed, shown) || isTypedAs(shown, signed));
  }
  return isAscii(signed) || isAscii(shown) || keepsItsSide(difference);
}

function isTypedAs(dashes: string, typed: string): boolean {
  const pattern = [...dashes].map((dash) => `(?:${dash}|${KEYBOARD[dash] ?? dash})`).join("");
  return dashes.length <= 8 && new RegExp(`^${pattern}$`).test(typed);
}

function keepsItsSide({ signed, shown, before, after }: Difference): boolean {
  const areIn = (marks: string) =>
    [signed, shown].every((own) => marks.includes(own.trim().charAt(0)));
  if (areIn(typesetting.opening) || areIn(typesetting.closing)) return true;
  const isBesideOneWord = /[\p{L}\p{N}]/u.test(before) !== /[\p{L}\p{N}]/u.test(after);
  const isAtAnEdge = " ([".includes(before) !== " )].,;:!?".includes(after);
  return (isBesideOneWord || isAtAnEdge) && !areIn(typesetting.angles);
}

function isAscii(text: string): boolean {
  return /^\p{ASCII}*$/u.test(text);
}
