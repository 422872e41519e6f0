// @vitest-environment jsdom

import { expect, test } from "vitest";
import { removeLinks } from "../../web/src/copy/links.ts";

const LINK = '<a href="#aicpm1.A">[AI]</a>';

test.each([
  [`Run this. ${LINK}`, "Run this."],
  [`Run this. ${LINK} ${LINK} Then rest.`, "Run this. Then rest."],
  [`Run: ${LINK}<code></code>ls`, "Run: ls"],
])("taking links out of %s leaves its words apart", (html, text) => {
  const root = Object.assign(document.createElement("p"), { innerHTML: html });
  removeLinks(root, new Set(["aicpm1.A"]));
  expect(root.textContent).toBe(text);
});
