/** Words a message. The functions in `words/` call this, and are written from `locales/aicpm.pot`. */

import type Tannin from "tannin";

const FORMATS: Record<string, Intl.NumberFormatOptions> = {
  ",": {},
  ".1f": { minimumFractionDigits: 1, maximumFractionDigits: 1 },
};

export let language = "en";
let translations: Tannin | undefined;

/** The caller brings gettext's look-up with the domain "aicpm", so English downloads none of it. */
export function setLanguage(tag: string, messages: Tannin): void {
  language = tag;
  translations = messages;
}

export function say(
  id: string,
  english: string | string[],
  values: Record<string, string | number> & { count?: number } = {},
): string {
  const [one = "", many] = [english].flat();
  const count = many ? values.count : undefined;
  const form =
    translations?.dcnpgettext("aicpm", id, one, many, count) ?? ((count !== 1 && many) || one);
  return form.replace(
    /\{(\w+):?(.*?)\}/g,
    (_, name, format) =>
      `${values[name]?.toLocaleString(language, FORMATS[format] ?? { useGrouping: false })}`,
  );
}
