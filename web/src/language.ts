/** Words a message. The functions in `words/` call this, and are written from `locales/aicpm.pot`. */

/** One of the files in `aicpm/_messages/languages/`. */
export interface Translation {
  tag: string;
  direction: string;
  /** A digit for each number of the first two hundred: which plural form it takes. */
  plurals: string;
  messages: Record<string, string | string[]>;
}

const FORMATS: Record<string, Intl.NumberFormatOptions> = {
  ",": {},
  ".1f": { minimumFractionDigits: 1, maximumFractionDigits: 1 },
};

/** None for English. */
export let translation: Translation | undefined;
/** For `Intl`. Python writes Latin digits, and one card must not have two kinds. */
export let locale = "en";

export function setTranslation(chosen: Translation): void {
  translation = chosen;
  locale = `${chosen.tag}-u-nu-latn`;
}

/** For the outermost element of a screen. */
export function languageAttributes(): { lang: string; dir: string } {
  return { lang: translation?.tag ?? "en", dir: translation?.direction ?? "ltr" };
}

export function say(
  id: string,
  english: string | string[],
  values: Record<string, string | number> & { count?: number } = {},
): string {
  const { count = 1 } = values;
  const translated = translation?.messages[id];
  const plural = translated
    ? Number(translation?.plurals[count < 100 ? count : 100 + (count % 100)])
    : Number(count !== 1);
  const forms = [translated ?? english].flat();
  return (forms[plural] ?? forms[0] ?? "").replace(/\{(\w+):?(.*?)\}/g, (_, name, format) => {
    const value = values[name] ?? "";
    if (typeof value === "number")
      return value.toLocaleString(locale, FORMATS[format] ?? { useGrouping: false });
    // Among right-to-left words, the file name "1.jpg" would otherwise read "jpg.1".
    return translation?.direction === "rtl" ? `\u2068${value}\u2069` : value;
  });
}
