import { afterEach, expect, test, vi } from "vitest";
import arabic from "../../verifier/aicpm/_messages/languages/ar.json";
import german from "../../verifier/aicpm/_messages/languages/de.json";
import tags from "../support/language-tags.json";

afterEach(() => {
  vi.unstubAllGlobals();
  vi.resetModules();
});

async function speaking(tag: string, answer: () => Promise<Response>) {
  const fetch = vi.fn(answer);
  vi.stubGlobal("fetch", fetch);
  const { loadLanguage } = await import("../../web/src/language-choice.ts");
  await loadLanguage(tag, (file) => `/aicpm/${file}`);
  return {
    fetch,
    ...(await import("../../web/src/language.ts")),
    card: await import("../../web/src/words/card.ts"),
    pictures: await import("../../web/src/words/pictures.ts"),
  };
}

test("a tag finds the translation that Python finds", async () => {
  const { tagFor } = await import("../../web/src/language-choice.ts");
  expect(Object.fromEntries(Object.keys(tags).map((tag) => [tag, tagFor([tag])]))).toEqual(tags);
  expect([tagFor(["ca", "es", "en"]), tagFor(["en-GB", "de"])]).toEqual(["es", "en"]);
});

test("English is not fetched", async () => {
  const { fetch, card } = await speaking("en", async () => Response.json(german));
  expect([fetch.mock.calls.length, card.save()]).toEqual([0, "Save report"]);
});

test("German has its own numbers and plurals", async () => {
  const { fetch, card, pictures } = await speaking("de", async () => Response.json(german));
  expect(fetch).toHaveBeenCalledExactlyOnceWith("/aicpm/languages/de.json", expect.anything());
  expect(card.percent({ value: 72.5 })).toBe("72,5\u00a0%");
  expect(pictures.failed({ count: 1 })).toBe("1 Bild konnte nicht geprüft werden.");
  expect(pictures.failed({ count: 1001 })).toBe("1.001 Bilder konnten nicht geprüft werden.");
});

test("Arabic runs right to left, and keeps a name in its own direction", async () => {
  const ar = await speaking("ar", async () => Response.json(arabic));
  expect(ar.languageAttributes()).toEqual({ lang: "ar", dir: "rtl" });
  expect(ar.card.checkWith({ domain: "1.example" })).toBe("سؤال \u20681.example\u2069");
  expect([2, 3, 103].map((count) => ar.pictures.failed({ count }))).toEqual([
    "تعذّر فحص صورتين.",
    "تعذّر فحص 3 صور.",
    "تعذّر فحص 103 صور.",
  ]);
});

test.each([
  ["a failed connection", () => Promise.reject(new TypeError())],
  ["a site's page for all addresses", async () => new Response("<!doctype html>")],
  ["an error in JSON", async () => Response.json({ error: "missing" }, { status: 404 })],
])("English stays after %s", async (_, answer) => {
  const { card, languageAttributes } = await speaking("de", answer);
  expect([card.save(), languageAttributes().lang]).toEqual(["Save report", "en"]);
});
