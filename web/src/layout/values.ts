/** Computed CSS values as numbers. */

import { attributeOf } from "../dom/nodes.ts";

export type Colour = [red: number, green: number, blue: number, alpha: number];

const COLOUR = /\b(?:rgba?|color|(?:ok)?l(?:ab|ch))\([^()]*\)/g;
const known = new Map<string, Colour>();
let palette: OffscreenCanvasRenderingContext2D | null | undefined;

export function colourOf(css: string): Colour {
  let colour = known.get(css);
  if (!colour) {
    const [red = 0, green = 0, blue = 0, alpha = 1] = css.match(/[\d.]+/g)?.map(Number) ?? [];
    colour = css.startsWith("rgb") ? [red, green, blue, alpha] : painted(css);
    if (known.size > 4_096) known.clear();
    known.set(css, colour);
  }
  return colour;
}

/** The browser knows every colour space. */
function painted(css: string): Colour {
  palette ??= new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  if (!palette) return [0, 0, 0, 0];
  palette.clearRect(0, 0, 1, 1);
  palette.fillStyle = "transparent";
  palette.fillStyle = css;
  palette.fillRect(0, 0, 1, 1);
  const { data } = palette.getImageData(0, 0, 1, 1);
  return [data[0] ?? 0, data[1] ?? 0, data[2] ?? 0, (data[3] ?? 0) / 255];
}

/** None for a picture, or for a gradient that goes round the hues between its stops. */
export function coloursIn(css: string): Colour[] {
  return /(url|paint|element|image-set|cross-fade)\(|\bin (hsl|hwb|(ok)?lch)/.test(css)
    ? []
    : (css.match(COLOUR) ?? []).map(colourOf);
}

export function pixels(css: string | undefined): number {
  return Number.parseFloat(css ?? "") || 0;
}

/** A length such as `50%` or `calc(100% - 8px)`. */
export function lengthOf(css: string, whole: number): number {
  let sum = 0;
  for (const [, sign, number, unit] of css.matchAll(/(-?) ?([\d.]+(?:e[-+]?\d+)?)(%?)/g)) {
    sum += (sign ? -1 : 1) * Number(number) * (unit ? whole / 100 : 1);
  }
  return sum;
}

/** Cuts a list at the separators that are outside all brackets. */
export function split(css: string, separator = ","): string[] {
  const items = [""];
  let depth = 0;
  for (const character of css.replace(/"(?:[^"\\]|\\.)*"/g, '""')) {
    depth += Number(character === "(") - Number(character === ")");
    if (character === separator && depth === 0) items.push("");
    else items[items.length - 1] += character;
  }
  return items.map((item) => item.trim()).filter(Boolean);
}

/** No value draws further from its box than all of its lengths together. */
export function sumOfLengths(css: string): number {
  return (css.match(/[\d.e+]+px/g) ?? []).reduce((sum, length) => sum + pixels(length), 0);
}

export function matrixOf(transform: string, rotate: string, scale: string): DOMMatrix {
  const turn = rotate.replace(/^[xyz]/, (axis) => ({ x: "1 0 0", y: "0 1 0" })[axis] ?? "0 0 1");
  const parts = [
    rotate && `rotate${turn.includes(" ") ? "3d" : ""}(${turn.replaceAll(" ", ",")})`,
    scale && `scale(${scale.split(" ").slice(0, 2).join()})`,
    transform,
  ];
  try {
    return new DOMMatrix(parts.join(" ").trim());
  } catch {
    return new DOMMatrix(); // a box that cannot be transformed keeps its percentages
  }
}

const NUMERALS =
  /^(decimal(-leading-zero)?|(lower|upper)-(alpha|latin|roman|greek)|arabic-indic|persian|cjk-\w+)$/;

/** What a list style prints, with "1" for any number. A site's own style may spell anything. */
export function counterText(style = "decimal"): string {
  if (/^(none|disc|circle|square|disclosure-\w+)$/.test(style)) return "";
  return NUMERALS.test(style) ? "1" : `counter ${style}`;
}

/** The characters that a value of `content` draws. */
export function textOfContent(content: string, style: CSSStyleDeclaration, host: Element): string {
  if (!/["(]|quote/.test(content)) return "";
  let text = "";
  const tokens = /"((?:[^"\\]|\\.)*)"|([\w-]+)\(((?:[^"()]|"(?:[^"\\]|\\.)*")*)\)|[\w-]+|\//g;
  for (const [token, string, name, argument = ""] of content.matchAll(tokens)) {
    if (token === "/") break; // what follows is for screen readers
    if (string !== undefined) text += unescaped(string);
    else if (name === "attr") text += attributeOf(host, argument) ?? "";
    else if (name === "counter") text += counterText(split(argument)[1]);
    else if (name === "counters") text += counterText(split(argument)[2]);
    else if (/^(open|close)-quote$/.test(token)) text += textOfContent(style.quotes, style, host);
  }
  return text;
}

function unescaped(string: string): string {
  return string.replace(/\\(?:([0-9a-f]{1,6}) ?|(.))/gi, (_, hex, character) =>
    hex ? String.fromCodePoint(Math.min(Number.parseInt(hex, 16), 0x10ffff)) : character,
  );
}
