import { language } from "../language.ts";
import { type Child, fill, h } from "./elements.ts";

/** Fills one of our own pages, which `pages.css` styles. */
export function startPage(title: string, ...content: Child[]): void {
  document.documentElement.lang = language;
  document.title = title;
  fill(document.body, h("main", {}, h("h1", {}, title), ...content));
}
