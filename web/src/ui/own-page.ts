import { languageAttributes } from "../language.ts";
import { type Child, fill, h } from "./elements.ts";

/** Fills one of our own pages, which `pages.css` styles. */
export function startPage(title: string, ...content: Child[]): void {
  Object.assign(document.documentElement, languageAttributes());
  document.title = title;
  fill(document.body, h("main", {}, h("h1", {}, title), ...content));
}
