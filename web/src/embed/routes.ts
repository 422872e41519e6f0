/**
 * On a single-page site, keeps a link in the head to the manifest of the page at the current
 * address. The embed and the extension both go by that link. `_publish/single_page.py` writes the index.
 */

import { manifestRelation } from "../../../verifier/aicpm/_readers/html_rules.json";
import { type LabelWords, MovingLabel } from "./moving-label.ts";

interface Part {
  parts: number;
  pages: Record<string, LabelWords | null>;
}

const ROUTE = "data-aicpm-route";

export function followRoutes(index: URL): void {
  const [site, label] = [new URL("..", index), new MovingLabel()];
  const parts = new Map<number, Promise<Part>>();
  let path = location.pathname;
  /** Of the manifest. At first it is that of the link which was served with the page. */
  let href = document.querySelector<HTMLLinkElement>(`link[${ROUTE}]`)?.href;
  const link = document.createElement("link");

  function part(number: number): Promise<Part> {
    const url = number ? new URL(`pages-${number}.json`, index) : index;
    const known =
      parts.get(number) ?? fetch(url, { cache: "no-cache" }).then((reply) => reply.json());
    parts.set(number, known);
    known.catch(() => parts.delete(number));
    return known;
  }

  async function lookUp(asked: string): Promise<void> {
    if (!asked.startsWith(site.pathname)) return;
    const name = decodeURIComponent(asked.slice(site.pathname.length));
    const route = name.replace(/((^|(?<=\/))index)?\.html?$/, "").replace(/\/$/, "");
    const { pages } = await part(hashOf(route) % (await part(0)).parts);
    const folder = route && `${route}/`;
    const names = [name, `${name}index.html`, `${route}.html`, `${folder}index.html`];
    const page = names.find((own) => Object.hasOwn(pages, own));
    if (asked !== path || !page) return;
    const address = `${page}.aicpm.json`.split("/").map(encodeURIComponent).join("/");
    href = location.origin + site.pathname + address;
    label.words = pages[page] ?? undefined;
    update();
  }

  /** A router may also drop our link, or bring along that of the page which it has fetched. */
  function update(): void {
    if (location.pathname !== path) {
      [path, href, label.words] = [location.pathname, undefined, undefined];
      start();
    }
    // They are switched off and left in place, since Turbo fails if one is gone before it removes it.
    for (const other of document.querySelectorAll(`link[${ROUTE}][rel]`))
      if (other !== link) other.removeAttribute("rel");
    const rel = href ? manifestRelation : "";
    if (link.rel !== rel) link.rel = rel;
    if (href && link.href !== href) link.href = href;
    if (href && !link.isConnected) document.head.append(link);
    label.update();
  }

  function start(pauseMs = 1_000): void {
    const asked = path;
    lookUp(asked).catch((error) => {
      console.error(`aicpm: ${index} could not be read: ${error}`);
      if (pauseMs < 60_000) setTimeout(() => asked === path && start(4 * pauseMs), pauseMs);
    });
  }

  link.setAttribute(ROUTE, "");
  start();
  new MutationObserver(update).observe(document, { childList: true, subtree: true });
  addEventListener("popstate", update);
  (globalThis as { navigation?: EventTarget }).navigation?.addEventListener(
    "currententrychange",
    update,
  );
}

/** FNV-1a. */
function hashOf(route: string): number {
  const step = (digest: number, byte: number) => Math.imul(digest ^ byte, 0x01000193);
  return new TextEncoder().encode(route).reduce(step, 0x811c9dc5) >>> 0;
}
