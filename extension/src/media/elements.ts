/** The pictures, video and audio of a document. */

import { selectAll } from "../../../web/src/dom/nodes.ts";
import { rootsOf } from "../../../web/src/dom/signals.ts";
import type { ShownAs } from "../../../web/src/python/wire.ts";
import type { MediaKind } from "../messages.ts";
import { backdropOf, backdropsIn, LEAST_SIDE, type StandIns } from "./backdrops.ts";

export interface Source {
  url: string;
  kind: MediaKind;
  element?: Element;
  /** Only where the page says that it is AI's work. */
  shownAs?: ShownAs;
}

/** Smaller pictures are spacers and counters, and asking for a counter again would count twice. */
const LEAST_PIXELS = 8;
const OWN_KINDS: Record<string, MediaKind> = { "image/svg+xml": "image", "application/pdf": "pdf" };

export interface Found {
  sources: Source[];
  /** Pictures that the browser has yet to fetch. */
  loading: HTMLImageElement[];
  /** How many a script has yet to put in place. */
  deferred: number;
  /** The addresses that failed. They are not fetched again: we read only what the page could show. */
  broken: Set<string>;
  frames: HTMLIFrameElement[];
}

export function nothingFound(): Found {
  return { sources: [], loading: [], deferred: 0, broken: new Set(), frames: [] };
}

/** Backgrounds and posters are found only with `standIns`. */
export function findMedia(standIns?: StandIns): Found {
  const found = nothingFound();
  const ownKind = OWN_KINDS[document.contentType];
  if (ownKind) found.sources.push({ url: location.href, kind: ownKind });
  for (const root of rootsOf(document)) {
    if (standIns) addBackdrops(found, root, standIns);
    for (const element of selectAll(root, "img, video, audio, iframe")) {
      if (element instanceof HTMLImageElement) addImage(found, element);
      else if (element instanceof HTMLMediaElement) addPlayer(found, element);
      else if (element instanceof HTMLIFrameElement) found.frames.push(element);
    }
  }
  return found;
}

export function addressOf(element: Element): string {
  if (element instanceof HTMLImageElement) return element.currentSrc;
  const player = element as HTMLMediaElement;
  return player.currentSrc || player.src || (player.querySelector("source")?.src ?? "");
}

export function shows(element: Element, url: string): boolean {
  if (element instanceof HTMLImageElement) return element.currentSrc === url;
  return (
    (element instanceof HTMLMediaElement && addressOf(element) === url) ||
    backdropOf(element) === url
  );
}

export function nameOf({ url, element }: Source): string {
  const hasPath = !/^(data|blob):/.test(url) && URL.canParse(url);
  const file = hasPath && new URL(url).pathname.split("/").at(-1);
  return ((file && decoded(file)) || element?.getAttribute("alt") || "").slice(0, 80);
}

function decoded(name: string): string {
  return new URLSearchParams(`n=${name.replace(/[+&]/g, encodeURIComponent)}`).get("n") ?? name;
}

/** A frame holds an empty document until its own arrives. */
export function isUnread(frame: HTMLIFrameElement): boolean {
  return /^http/.test(frame.src) && frame.contentDocument?.URL === "about:blank";
}

/** Has the browser fetch what is lazy now, since only it knows which source it would choose. */
export function hurry(element: HTMLImageElement | HTMLIFrameElement): void {
  if (element.loading !== "lazy") return;
  element.loading = "eager";
  const restore = () => element.setAttribute("loading", "lazy");
  if (element instanceof HTMLImageElement) element.decode().then(restore, restore);
  else element.addEventListener("load", restore, { once: true });
}

function addImage(found: Found, image: HTMLImageElement): void {
  const isLarge = Math.max(image.naturalWidth, image.naturalHeight) >= LEAST_PIXELS;
  if (!image.complete) found.loading.push(image);
  else if (isLarge || isUnsizedDrawing(image)) {
    found.sources.push({ url: image.currentSrc, kind: "image", element: image });
  } else if (image.matches("[data-src], [data-srcset]")) found.deferred++;
  else if (isBroken(image)) found.broken.add(image.currentSrc || image.src);
}

function addBackdrops(found: Found, root: ParentNode, standIns: StandIns): void {
  for (const [element, url] of backdropsIn(root)) {
    const image = standIns.of(element, url);
    if (!image.complete) found.loading.push(image);
    else if (Math.min(image.naturalWidth, image.naturalHeight) >= LEAST_SIDE)
      found.sources.push({ url, kind: "image", element });
  }
}

/** A counter often has no picture to give, but is hidden or declared tiny. */
function isBroken(image: HTMLImageElement): boolean {
  if (image.naturalWidth || !(image.currentSrc || image.getAttribute("src"))) return false;
  const isTiny = Number.parseInt(image.getAttribute("width") ?? "", 10) < LEAST_PIXELS;
  return !isTiny && image.checkVisibility();
}

/** Firefox gives an SVG file without a size of its own none at all. */
function isUnsizedDrawing(image: HTMLImageElement): boolean {
  return !image.naturalWidth && image.width >= LEAST_PIXELS && /svg/i.test(image.currentSrc);
}

function addPlayer(found: Found, player: HTMLMediaElement): void {
  const url = addressOf(player);
  const kind = player instanceof HTMLVideoElement ? "video" : "audio";
  if (URL.canParse(url)) found.sources.push({ url, kind, element: player });
}
