/** From a copy's address and markup to the addresses at which its original may stand. */

import { expect, test } from "vitest";
import { originalsToAsk } from "../../extension/src/media/follow.ts";
import { originalsOf } from "../../extension/src/media/resizers.ts";
import { withLabels } from "../../extension/src/media/shown-as.ts";
import vectors from "../data/resizers.json";
import { failedFile, plainFile, signedFile } from "./results.ts";

const SITE = "https://news.test";
const at = (address: string) => new URL(address, SITE).href;

function sourceIn(markup: string, shown = "/a-9x9.jpg") {
  document.documentElement.innerHTML = `<base href="${SITE}/"><body>${markup}`;
  return { url: at(shown), kind: "image", element: document.images[0] } as const;
}

test.each(Object.entries(vectors))("%s, as in Python", (address, originals) => {
  expect(originalsOf(SITE + address)).toEqual(originals.map(at));
});

test.each([
  ["<img src=/a-9x9.jpg>", ["/a.jpg"]],
  ["<img srcset='/w,1.jpg 900w, /n.jpg 90w'>", ["/a.jpg", "/w,1.jpg"]],
  ["<img srcset='/n.jpg, /w.jpg 2x'>", ["/a.jpg", "/w.jpg"]],
  ["<img src=/blur-1x1.jpg data-src=/b.jpg>", ["/a.jpg", "/b.jpg"]],
  ["<picture><source srcset=/b-1x1.png><img src=/a-9x9.jpg></picture>", ["/b.png", "/a.jpg"]],
  ["<a href='/big.jpg#top'><img src=/wide.jpg></a>", ["/a.jpg", "/big.jpg", "/wide.jpg"]],
  ["<a href=/story.html><img></a>", ["/a.jpg"]],
  ["<a href=file:///b.jpg><img src='https://me:pw@news.test/c.jpg'></a>", ["/a.jpg"]],
  ["<a href=//cdn.test/b.jpg><img src=/c.jpg></a>", ["/a.jpg", "/c.jpg", "//cdn.test/b.jpg"]],
  ["<img srcset='/b-1x1.webp 1w, /c-1x1.webp 2w'>", ["/b.webp", "/b.jpg", "/b.png", "/c.webp"]],
])("%s leads to %j", (markup, expected) => {
  expect(originalsToAsk(sourceIn(markup), plainFile())).toEqual(expected.map(at));
});

test("only a silent copy from a server is followed, and a converted one to its own address", () => {
  const source = sourceIn("<img>");
  for (const copy of [signedFile(), failedFile()]) expect(originalsToAsk(source, copy)).toEqual([]);
  expect(originalsToAsk(sourceIn("<img data-src=/b.jpg>", "data:,"), plainFile())).toEqual([]);
  const converted = { ...plainFile(), isNegotiated: true };
  expect(originalsToAsk(sourceIn("<img>"), converted)).toEqual([at("/a.jpg"), source.url]);
});

const listing = (file: string, kind: string) =>
  `<script type=application/ld+json>{"url": "${file}", "digitalSourceType": "${kind}"}</script><img>`;

test.each([
  ["<img ai-disclosure=ai-assisted>", true],
  ["<figure ai-disclosure=ai-autonomous><img></figure>", true],
  ["<article ai-disclosure=ai-autonomous><img></article>", false],
  ["<img ai-disclosure=human-only>", false],
  [listing("\\/a.jpg", "trainedAlgorithmicMedia"), true],
  [listing("/b.jpg", "trainedAlgorithmicMedia"), false],
  [listing("/a.jpg", "digitalCapture"), false],
])("whether %s is worth starting Python is %s", (markup, expected) => {
  expect("shownAs" in withLabels([sourceIn(markup)])[0]).toBe(expected);
});
