/** The addresses at which a picture's original may stand, as `_native/pictures.py` finds them. */

import type { Source } from "./elements.ts";
import { originalsOf } from "./resizers.ts";

/** An address runs to white space, and may hold commas. Its descriptors run to the next comma. */
const IN_SRCSET = /([^\s,](?:\S*[^\s,])?)(?:,+|\s*(\d*)[^,]*)/g;
const PICTURE_NAME = /\.(jpe?g|png|webp|avif|gif)$/i;

/** The likeliest first. */
export function candidatesFor({ url, element }: Source): string[] {
  const image = element instanceof HTMLImageElement ? element : undefined;
  const offered = resolved(image ? offeredBy(image) : []);
  const linked = resolved([image?.closest("a")?.getAttribute("href") ?? ""]).filter((address) =>
    PICTURE_NAME.test(new URL(address).pathname),
  );
  const byRule = [...offered, ...resolved([url]), ...linked].flatMap((one) => originalsOf(one));
  const all = new Set(resolved([...byRule, ...linked, ...offered.slice(-1)]));
  all.delete(resolved([url])[0] ?? "");
  return [...all];
}

/** As the page writes them. */
export function offeredBy(image: HTMLImageElement): string[] {
  const parent = image.parentElement;
  const sources = parent?.localName === "picture" ? parent.querySelectorAll("source") : [];
  return [...sources, image].flatMap(addressesIn);
}

/** The widest last. Where a script will swap one in, that one counts. */
function addressesIn(element: Element): string[] {
  const final = (name: string) =>
    ["data-", "data-lazy-", ""].map((lazy) => element.getAttribute(lazy + name)).find(Boolean) ??
    "";
  const sizes = [...final("srcset").matchAll(IN_SRCSET)]
    .map(([, address = "", width]) => ({ address, width: Number(width ?? 0) }))
    .sort((one, other) => one.width - other.width);
  return [final("src"), ...sizes.map(({ address }) => address)].filter(Boolean);
}

function resolved(addresses: string[]): string[] {
  return addresses.flatMap((address) => {
    if (!address || !URL.canParse(address, document.baseURI)) return [];
    const url = Object.assign(new URL(address, document.baseURI), { hash: "" });
    return /^https?:$/.test(url.protocol) && !url.username && !url.password ? url.href : [];
  });
}
