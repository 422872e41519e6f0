/** Pictures that no `img` shows: CSS backgrounds of some size, and a video's poster. */

import { UI_ATTRIBUTE } from "../../../web/src/ui/badge.ts";

/** In CSS pixels. Smaller backgrounds are icons and textures. */
export const LEAST_SIDE = 100;

export function backdropOf(element: Element): string {
  if (element instanceof HTMLVideoElement) return element.played.length ? "" : element.poster;
  const [, quoted = ""] =
    /url\("((?:[^"\\]|\\.)*)"\)/.exec(getComputedStyle(element).backgroundImage) ?? [];
  return quoted.replace(/\\(.)/g, "$1");
}

/** What lies inside a small or hidden element is passed over, which on most pages is nearly all. */
export function* backdropsIn(parent: ParentNode): Generator<[Element, url: string]> {
  for (let element = parent.firstElementChild; element; element = element.nextElementSibling) {
    if (element.matches(`head, img, svg, [${UI_ATTRIBUTE}]`)) continue;
    const side = Math.min(element.clientWidth, element.clientHeight);
    const url = side >= LEAST_SIDE && backdropOf(element);
    if (url) yield [element, url];
    // An inline element, or one that holds only floats, has no size of its own.
    const mayHoldOne = side
      ? side >= LEAST_SIDE || element === document.body
      : element.firstElementChild && getComputedStyle(element).display !== "none";
    if (mayHoldOne) yield* backdropsIn(element);
  }
}

/**
 * A style does not tell whether its picture loaded. An image of our own, under the page's rules and
 * from its cache, shows that the page could show it.
 */
export class StandIns {
  readonly #settled: () => void;
  readonly #images = new WeakMap<Element, { url: string; image: HTMLImageElement }>();

  constructor(settled: () => void) {
    this.#settled = settled;
  }

  of(element: Element, url: string): HTMLImageElement {
    const known = this.#images.get(element);
    if (known?.url === url) return known.image;
    const image = new Image();
    for (const type of ["load", "error"]) image.addEventListener(type, this.#settled);
    image.src = url;
    this.#images.set(element, { url, image });
    return image;
  }
}
