// @vitest-environment node

import { expect, test } from "vitest";
import { paired } from "../../web/src/verifier/pairing.ts";

const contentOf = (name: string) => (name.endsWith(".json") ? '{"aicpm_version": "0.1"}' : "words");

test.each([
  ["a.jpg b.jpg c.pdf", ["a.jpg", "b.jpg", "c.pdf"]],
  ["b.pdf.aicpm.json a.pdf b.pdf", ["a.pdf", "b.pdf b.pdf.aicpm.json"]],
  ["a.jpg a.c2pa b.jpg b.jpg.ots", ["a.jpg a.c2pa", "b.jpg b.jpg.ots"]],
  ["manifest.json notice.txt", ["notice.txt manifest.json"]],
  ["manifest.json a.txt notice.txt", ["a.txt", "notice.txt manifest.json"]],
  ["manifest.json a.jpg", ["a.jpg", "manifest.json"]],
  ["a.aicpm.json a.aicpm.json.ots", ["a.aicpm.json a.aicpm.json.ots"]],
  ["a.c2pa", ["a.c2pa"]],
  ["a.ots", ["a.ots"]],
])("of %s, none is dropped or paired by a guess", async (names, expected) => {
  const files = names.split(" ").map((name) => new File([contentOf(name)], name));
  const pairings = await paired(files, async ({ content }) => content.name === "notice.txt");
  const named = pairings.map((one) =>
    Object.values(one)
      .map(({ name }) => name)
      .join(" "),
  );
  expect(named).toEqual(expected);
});
