/** How the text in a box is drawn: its own ink, and a layer for each box around it that matters. */

import { attributeOf } from "../dom/nodes.ts";
import type { Layer, Look } from "../python/wire.ts";
import { paleStopsOf } from "./backdrops.ts";
import type { Box } from "./boxes.ts";
import { areaOf } from "./clips.ts";
import type { Colour } from "./values.ts";
import { colourOf, coloursIn, lengthOf, pixels, split } from "./values.ts";

/** These draw their text in ways of their own. */
const FOREIGN = /^(audio|canvas|marquee|math|meter|progress|svg|video)$/;
/** All that a highlight can set. */
const HIGHLIGHTED = /^(-webkit-)?text-(decoration|underline|shadow|stroke|emphasis)/;
const CASES = /^((upper|lower)case|capitalize|)$/;
const THICKEST_STRIPE = 3;

/** A list without repeats. */
class Table<Item> {
  readonly items: Item[] = [];
  readonly #indexes = new Map<string, number>();

  add(item: Item): number {
    const key = JSON.stringify(item);
    if (!this.#indexes.has(key)) this.#indexes.set(key, this.items.push(item) - 1);
    return this.#indexes.get(key) as number;
  }
}

export class Looks extends Table<Look> {
  readonly layers = new Table<Layer>();
  readonly #inherited = new Map<Box | undefined, Pick<Look, "layer" | "flow" | "isReversed">>();

  of(box: Box): Look {
    const { style, deferredIn, skipped } = box;
    const clip = deferredIn?.clip ?? box.inner;
    const look: Look = { ...this.#handedDown(box), clip, ink: colourOf(style.webkitTextFillColor) };
    const [letters, words] = [box.css("letter-spacing"), box.css("word-spacing")];
    const size = letters || words ? pixels(style.fontSize) || 1 : 0;
    if (size) look.spacing = [lengthOf(letters, size) / size, lengthOf(words, size) / size];
    for (const name of ["font-variant-caps", "text-transform"])
      if (box.css(name)) look.casing = name;
    if (look.casing && box.find(({ name }) => /^(code|pre|samp)$/.test(name))) look.isCode = true;
    if (box.css("direction")) look.isRtl = true;
    if (box.css("writing-mode")) look.writingMode = style.writingMode;
    if (skipped) look.skipped = skipped;
    return look;
  }

  /** What a pseudo-element of `host`, such as its first line, may make of that look. */
  variant(look: Look, host: Box, pseudo: string): number | undefined {
    const box = host.pseudoBox(pseudo);
    const isHighlight = !pseudo.startsWith("first-");
    const { area: _, ...layer } = layerOf(box, isHighlight ? HIGHLIGHTED : undefined);
    const own = this.of(box);
    const inks = [box.style.color, box.style.webkitTextFillColor].filter(
      (ink) => ink !== host.style.color && ink !== host.style.webkitTextFillColor,
    );
    const variant = {
      ...(isHighlight ? look : { ...look, ...own, clip: look.clip }),
      layer: this.#above(look.layer, layer, box),
      ink: inks.length ? colourOf(inks.at(-1) as string) : look.ink,
    };
    return JSON.stringify(variant) === JSON.stringify(look) ? undefined : this.add(variant);
  }

  #handedDown(inner: Box): Pick<Look, "layer" | "flow" | "isReversed"> {
    const unknown: Box[] = [];
    const from = inner.pseudo?.startsWith("first-") ? inner.parent : inner;
    for (let at = from; at && !this.#inherited.has(at); at = at.around) unknown.push(at);
    for (const box of unknown.reverse()) {
      const own = { ...(this.#inherited.get(box.around) ?? { layer: -1 }) };
      own.layer = this.#above(own.layer, layerOf(box), box);
      if (box.css("column-count") || box.css("column-width")) own.flow = "columns";
      if (box.display === "table-cell") own.flow = "cell";
      if (box.name === "pre" || (box.name === "code" && box.display !== "inline"))
        own.flow = "code";
      if (box.css("unicode-bidi").endsWith("override")) own.isReversed = true;
      this.#inherited.set(box, own);
    }
    return this.#inherited.get(from) ?? { layer: -1 };
  }

  #above(parent: number, own: Omit<Layer, "parent">, at: Box): number {
    if (!Object.keys(own).length) return parent;
    return this.layers.add({ parent, element: at.label, ...own });
  }
}

/** Where nothing is painted, the browser's own colour shows. */
export function canvasColour(): Colour {
  const stated = getComputedStyle(document.documentElement).colorScheme;
  const meta = Document.prototype.querySelector.call(document, "meta[name=color-scheme i]");
  const css = stated === "normal" ? ((meta && attributeOf(meta, "content")) ?? "") : stated;
  const scheme = CSS.supports("color-scheme", css) ? css.toLowerCase().split(/\s+/) : [];
  const prefersDark =
    !scheme.includes("light") || matchMedia("(prefers-color-scheme: dark)").matches;
  return scheme.includes("dark") && prefersDark ? [18, 18, 18, 1] : [255, 255, 255, 1];
}

/** Its `stops` are empty for a picture. */
export function backgroundOf(box: Box): Pick<Layer, "fill" | "stops"> | undefined {
  if (box.display === "contents" || isInvisible(box)) return undefined;
  const [fill, image] = [colourOf(box.style.backgroundColor), box.css("background-image")];
  const hasImage = /\(/.test(image);
  if (!fill[3] && !hasImage) return undefined;
  return {
    ...(fill[3] && { fill }),
    ...(hasImage && { stops: paleStopsOf(box) ?? coloursIn(image) }),
  };
}

function layerOf(box: Box, only?: RegExp): Omit<Layer, "parent"> {
  const { style, parent, pseudo, place } = box;
  const layer: Omit<Layer, "parent"> = { ...backgroundOf(box) };
  const unusual = box.all.properties.unknownIn(style, only);
  const clip = layer.fill || layer.stops ? style.backgroundClip : "";
  const images = layer.stops ? split(style.backgroundImage) : [];
  if (images.every((_, index) => keepsToAnEdge(box, index))) delete layer.stops;
  if (layer.stops?.length && mayLeaveGaps(box)) layer.stops.push([0, 0, 0, 0]);
  if (clip === "text") layer.isInk = true;
  else if (/text|content|area/.test(clip)) unusual["background-clip"] = clip;
  // The root's background fills the window, and so does the body's unless the root has one.
  const isFree = (at: Box) =>
    !at.css("contain") && !at.css("container-type") && !at.css("content-visibility");
  const isCanvas =
    !parent ||
    (!parent.parent && !pseudo && !backgroundOf(parent) && isFree(box) && isFree(parent));
  if (clip && !isCanvas) layer.area = { ...areaOf(box), clip: box.clip };
  if (box.css("opacity") && box.display !== "contents") layer.opacity = Number(style.opacity);
  if (box.css("text-decoration-line").includes("through"))
    layer.strike = colourOf(style.textDecorationColor);

  const loops = !pseudo && box.all.loops.get(place.element);
  if (loops) unusual.animation = loops.trim();
  if (box.isDistorted && box.matrix) unusual.transform = String(box.matrix);
  if (!CASES.test(box.css("text-transform"))) unusual["text-transform"] = style.textTransform;
  if (box.css("z-index").startsWith("-")) unusual["z-index"] = style.zIndex;
  const placement = oddPlacementOf(box);
  if (placement) unusual.placement = placement;
  if (FOREIGN.test(box.name)) unusual.element = box.name;
  return Object.keys(unusual).length ? { ...layer, unusual } : layer;
}

function isInvisible({ pseudo, place, parent, style }: Box): boolean {
  return pseudo ? style.visibility !== "visible" : Boolean(parent) && !place.display.visible;
}

function mayLeaveGaps(box: Box): boolean {
  const size = box.css("background-size");
  const isPlaced = size || box.css("background-position-x") || box.css("background-position-y");
  return (
    Boolean(isPlaced) &&
    (/no-repeat|space/.test(box.style.backgroundRepeat) || /(^| )0|calc/.test(size))
  );
}

/** Boxes whose rectangles do not tell where they, or their paint, are seen to be. */
function oddPlacementOf(box: Box): string | false | undefined {
  const { display, around, parent, pseudo, style } = box;
  if (!parent)
    return box.all.pseudos.some((name) => name.startsWith("scroll-")) && "a scroll button";
  if (pseudo === "first-letter")
    return (
      (style.borderStyle !== "none" || box.css("box-shadow") || box.css("outline-style")) &&
      "a first letter in a frame"
    );
  if (pseudo) return undefined;
  const outer = display.startsWith("inline")
    ? undefined
    : around?.find((at) => at.display !== "inline" || backgroundOf(at));
  if (outer?.display === "inline") return "a block in a painted line";
  const row = around?.row;
  return (
    row &&
    box.rect[1] < row.rect[1] - pixels(style.fontSize) * 0.6 &&
    "a place outside its table row"
  );
}

/** Whether that image of a background is a link's own underline, or its icon in the padding. */
function keepsToAnEdge({ style, place, all }: Box, index: number): boolean {
  const own = (name: string) => {
    const values = split(style.getPropertyValue(`background-${name}`));
    return values[index % values.length] ?? "";
  };
  if (own("repeat") !== "no-repeat" || own("attachment") !== "scroll") return false;
  const [width = "", height = ""] = split(own("size"), " ");
  const isWithin = (size: string, most: number) => /^[\d.]+px$/.test(size) && pixels(size) <= most;
  const padding = { "0%": style.paddingLeft, "0px": style.paddingLeft, "100%": style.paddingRight };
  const side = own("origin") === "padding-box" && Reflect.get(padding, own("position-x"));
  const isStripe = own("position-y") === "100%" && isWithin(height, THICKEST_STRIPE);
  // Before a number it could be a sign, and close behind one a digit.
  const at = own("position-x") === "100%" ? place.end : place.start;
  const isSign = /^\p{Sc}?\p{N}/u.test(all.text.slice(at, at + 2)) && !/^(0px|0%|100%)/.test(width);
  const gap = isSign ? 8 : /\p{N}/u.test(all.text.charAt(at - 1)) ? 2 : -1;
  return (isStripe && !isSign) || isWithin(width, pixels(side || "") - gap);
}
