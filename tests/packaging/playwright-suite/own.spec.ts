import { writeFileSync } from "node:fs";
import { test } from "@playwright/test";
import { expect, verifyPage } from "aicpm-embed/playwright";

const trust = "trust.json";

test("a report", async ({ page }) => {
  await page.goto("/mixed.html");
  const report = await verifyPage(page.mainFrame(), { trust });
  writeFileSync("report.json", JSON.stringify(report));
  await expect(report).toHaveStates({ c2: "edited:hash_mismatch" });
  await expect(report).not.toHaveShare("edited", { atMost: 1 });
  await expect(page.locator("p")).toHaveCount(2);
});

test("a matcher waits for the page", async ({ page }) => {
  await page.goto("/article.html");
  await expect(page).toBeVerified({ pinned: false });
  await page.locator("p").evaluate((p) => void setTimeout(() => p.append(" Or not."), 700));
  await expect(page).toHaveStates(["edited"], { timeout: 30_000 });
});

test("a matcher follows a page that navigates while it is read", async ({ page }) => {
  await page.goto("/leaving.html");
  await expect(page).toBeVerified({ trust, timeout: 30_000 });
});

test("misuse is named", async ({ page }) => {
  await expect(verifyPage(page, { trust: { version: 2 } })).rejects.toThrow("store's version");
  // @ts-expect-error: there is no such share
  await expect(expect(page).toHaveShare("human", {})).rejects.toThrow("not 'human'");
});

test("an edit fails", async ({ page }) => {
  await page.goto("/mixed.html");
  await expect(page).toBeVerified({ trust, timeout: 1 });
});

test("a hidden word fails", async ({ page }) => {
  await page.goto("/unmarked.html");
  await expect(page).toBeVerified({ trust, timeout: 1 });
});
