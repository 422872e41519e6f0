import { type Child, fill, h } from "./elements.ts";
import { strings } from "./strings.ts";

/** Fills one of our own pages, which `pages.css` styles. */
export function startPage(title: string, ...content: Child[]): void {
  document.documentElement.lang = strings.language;
  document.title = title;
  fill(document.body, h("main", {}, h("h1", {}, title), ...content));
}
