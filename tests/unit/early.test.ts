import { beforeEach, expect, test, vi } from "vitest";
import { pass, useFakeClock } from "./clock.ts";

const sendMessage = vi.fn();
let readyState: DocumentReadyState;

useFakeClock();
beforeEach(async () => {
  readyState = "loading";
  sendMessage.mockResolvedValue({});
  vi.stubGlobal("chrome", { runtime: { sendMessage } });
  vi.spyOn(document, "readyState", "get").mockImplementation(() => readyState);
  document.body.innerHTML = "<h1>News</h1>";
  vi.resetModules();
  await import("../../extension/src/content/early.ts");
});

test.each([
  '<p data-aicpm-chunk="a">Text</p>',
  '<script type="application/aicpm+json">{}</script>',
  '<a href="https://chat.example/.well-known/aicpm/#aicpm1.abc">[AI]</a>',
])("%s in the body starts Python once, while the page is loading", async (markup) => {
  await pass(200);
  document.body.insertAdjacentHTML("beforeend", `<main><div>${markup}</div></main>`);
  await pass(100);
  expect(sendMessage.mock.calls).toEqual([[{ name: "expected" }]]);
  expect(vi.getTimerCount()).toBe(0);
});

test("another page starts nothing, is looked at ever less, and not at all once loaded", async () => {
  document.body.insertAdjacentHTML("beforeend", '<script type="application/ld+json">{}</script>');
  await pass(60_000);
  const looks = vi.spyOn(Document.prototype, "querySelectorAll");
  await pass(60_000);
  expect(looks.mock.calls.length).toBeLessThan(20);
  readyState = "interactive";
  await pass(60_000);
  expect([vi.getTimerCount(), sendMessage.mock.calls]).toEqual([0, []]);
});
