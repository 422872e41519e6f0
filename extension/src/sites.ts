/** Which sites a name in the settings stands for. */

export function siteOf(url: string | undefined): string {
  return url && URL.canParse(url) ? new URL(url).hostname : "";
}

/** `news.test` covers `www.news.test`. A name without a dot covers only itself. */
export function covers(name: string, site: string): boolean {
  return site === name || (name.includes(".") && site.endsWith(`.${name}`));
}

export function isAmong(names: string[], site: string): boolean {
  return names.some((name) => covers(name, site));
}

/** Empty unless it is a site's name. A browser would read `12345` as the address 0.0.48.57. */
export function typedSite(typed: string): string {
  const site = siteOf(typed.includes("://") ? typed : `https://${typed}`);
  const isNumber = /^[\d.]+$/.test(site);
  const isName = /^([\w-]+(\.[\w-]+)+|localhost|\[.*\])$/.test(site);
  return isName && (!isNumber || typed.includes(site)) ? site : "";
}
