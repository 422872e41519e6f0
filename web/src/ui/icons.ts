/** One shape for each state, so that none depends on colour. */

import type { Highlight, Tone } from "../python/wire.ts";

const SVG = "http://www.w3.org/2000/svg";
const RING = "M8 1.5a6.5 6.5 0 1 0 0 13a6.5 6.5 0 1 0 0-13";
const TRIANGLE = "M8 1.8l6.6 11.9H1.4zM8 6.4v3.2M8 11.7v.1";

const PATHS: Record<
  Exclude<Highlight, "doubted"> | Tone | "checking" | "error" | "close" | "search",
  string
> = {
  verified: `${RING}M5.2 8.2l2 2l3.6-4.2`,
  edited: "M2.5 13.5l.7-3.2l7.6-7.6l2.5 2.5l-7.6 7.6zM9.3 4.2l2.5 2.5",
  invalid: TRIANGLE,
  unverifiable: `${RING}M6.2 6.4a1.8 1.8 0 1 1 2.6 1.6c-.6.3-.8.6-.8 1.2M8 11.3v.1`,
  labelled: "M2 2.5h5.6l6.2 6.2l-5.1 5.1L2 7.6zM5.2 5.6v.1",
  caution: `${RING}M8 7.4v3.8M8 4.9v.1`,
  alert: TRIANGLE,
  none: `${RING}M5.5 8h5`,
  checking: "M3 8h.1M8 8h.1M13 8h.1",
  error: `${RING}M5.8 5.8l4.4 4.4M10.2 5.8l-4.4 4.4`,
  search: "M7 2.5a4.5 4.5 0 1 0 0 9a4.5 4.5 0 1 0 0-9M10.3 10.3l3.4 3.4",
  close: "M4 4l8 8M12 4l-8 8",
};

export type IconName = keyof typeof PATHS;

export function icon(name: IconName): SVGElement {
  const svg = document.createElementNS(SVG, "svg");
  svg.setAttribute("viewBox", "0 0 16 16");
  svg.setAttribute("aria-hidden", "true");
  svg.setAttribute("class", `icon ${name}`);
  svg.appendChild(document.createElementNS(SVG, "path")).setAttribute("d", PATHS[name]);
  return svg;
}
