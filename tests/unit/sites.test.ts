// @vitest-environment node

import { expect, test } from "vitest";
import { covers, typedSite } from "../../extension/src/sites.ts";

test.each([
  ["news.test", "news.test", true],
  ["news.test", "www.news.test", true],
  ["news.test", "othernews.test", false],
  ["www.news.test", "news.test", false],
  ["test", "news.test", false],
])("that %s covers %s is %s", (name, site, expected) => {
  expect(covers(name, site)).toBe(expected);
});

test.each([
  ["News.Test", "news.test"],
  ["https://news.test:8080/a?b", "news.test"],
  ["bücher.test", "xn--bcher-kva.test"],
  ["127.0.0.1", "127.0.0.1"],
  ["localhost", "localhost"],
  ...["12345", "0x10", "1.2", "com", "two words", "*.test", ""].map((typed) => [typed, ""]),
])("%j is the site %j", (typed, expected) => {
  expect(typedSite(typed)).toBe(expected);
});
