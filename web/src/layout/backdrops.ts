/** A picture behind the whole page is often a texture, too pale to hide a word or to show one. */

import { bodyOf } from "../dom/nodes.ts";
import type { Box } from "./boxes.ts";
import type { Colour } from "./values.ts";

const MOST_PIXELS = 1 << 20;
const MOST_SHADE = 20; // of 255: how much a pale picture may darken white
const pale = new Map<string, Colour[] | undefined>();

/** Begins to read those that are new. The page has loaded each of them from its own origin. */
export function readBackdrops(): Promise<unknown>[] {
  const images = [document.documentElement, bodyOf(document)].flatMap((host) =>
    ["", "::before", "::after"].map((name) => host && getComputedStyle(host, name).backgroundImage),
  );
  return images.flatMap((image) => {
    const [css, url = ""] = /^url\("([^"]*)"\)$/.exec(image ?? "") ?? [];
    const isOwn = url.startsWith("data:") || url.startsWith(`${location.origin}/`);
    if (!css || !isOwn || pale.has(css)) return [];
    pale.set(css, undefined);
    return stopsIfPale(url).then((stops) => pale.set(css, stops));
  });
}

/** As a gradient's, unless a style gives the picture other colours or finer ones than were read. */
export function paleStopsOf(box: Box): Colour[] | undefined {
  const altering = ["filter", "mix-blend-mode", "background-blend-mode", "background-size"];
  const stops = box.place.parent?.parent ? undefined : pale.get(box.css("background-image"));
  const isAltered = (at: Box) => at.scale > 1 || altering.some((name) => at.css(name));
  return stops && !box.find(isAltered) ? [...stops] : undefined;
}

/** Clear, its darkest, and a white that is overstated, so that no word shows on a dark page. */
async function stopsIfPale(src: string): Promise<Colour[] | undefined> {
  const image = Object.assign(new Image(), { src });
  await image.decode();
  if (image.width * image.height > MOST_PIXELS) return undefined;
  const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
  context?.drawImage(image, 0, 0);
  const data = context?.getImageData(0, 0, image.width, image.height).data ?? [0, 0, 0, 255];
  let [grey, alpha] = [255, 0];
  for (let at = 0; at < data.length; at++)
    if (at % 4 === 3) alpha = Math.max(alpha, (data[at] ?? 0) / 255);
    else if (data[at | 3]) grey = Math.min(grey, data[at] ?? 0);
  const darkest: Colour = [grey, grey, grey, alpha];
  if ((255 - grey) * alpha > MOST_SHADE) return undefined;
  return [[0, 0, 0, 0], darkest, [255, 255, 255, Math.min(2 * alpha, 1)]];
}
