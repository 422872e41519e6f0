/** `aicpm-embed/playwright`. Python gives the report, and also judges it and words a failure. */

import { readFile } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { expect as base, type ExpectMatcherState } from "@playwright/test";
import { messageOf } from "../errors.ts";
import { MEASUREMENTS } from "../limits.json";
import type { Call } from "../python/commands.ts";
import type { Result, Span } from "../python/wire.ts";
import type * as api from "./api.ts";

const RETRY_MS = 200;
const NAVIGATED = /context was destroyed|Cannot find context|navigated or closed/i;

let lastSession = 0;

export const verifyPage: typeof api.verifyPage = async (page, options = {}) => {
  const reader = await readFile(`${__dirname}/read_page.js`, "utf8");
  const settings = { trust: await trustText(options.trust), session: `${++lastSession}` };
  let spans: Span[] | null = null;
  for (let measured = 1; ; measured++) {
    const script: string = `(() => {\n${reader}\nreturn reader.readLive(${JSON.stringify(spans)});})()`;
    const parts = [await page.evaluate<string>(script)];
    const result = await ask<Result>({ command: "verifyPage", options: settings, parts });
    spans = result.followUp?.spans ?? null;
    if (!spans || measured === MEASUREMENTS) return result.report;
  }
};

const matchers = {
  toBeVerified(subject, options = {}) {
    const terms = { pinned: options.pinned ?? true };
    return judge(this, subject, { name: "verified", terms }, options);
  },
  toHaveStates(subject, expected, options = {}) {
    return judge(this, subject, { name: "states", terms: { expected } }, options);
  },
  toHaveShare(subject, share, options = {}) {
    const terms = { share, at_least: options.atLeast ?? 0, at_most: options.atMost ?? 100 };
    return judge(this, subject, { name: "share", terms }, options);
  },
} satisfies api.Matchers & ThisType<ExpectMatcherState>;

export const expect: typeof api.expect = base.extend(matchers);

async function judge(
  state: ExpectMatcherState,
  subject: api.Subject,
  expectation: NonNullable<Call["options"]["expectation"]>,
  options: api.MatcherOptions,
) {
  const isLive = "evaluate" in Object(subject);
  if (!isLive && !("report_version" in Object(subject)))
    throw new TypeError("Expected a page, a frame or a report. Was an `await` left out?");
  await (await python()).start(); // its start is not the page's time
  const deadline = Date.now() + ((options.timeout ?? state.timeout) || Number.POSITIVE_INFINITY);
  for (;;) {
    const report =
      "report_version" in subject ? subject : await verifyAcrossLoads(subject, options, deadline);
    const parts = [JSON.stringify(report)];
    const failure = await ask<string | null>({
      command: "expect",
      options: { expectation },
      parts,
    });
    const pass = failure === null;
    const message = () => failure ?? `Expected the opposite of what holds [${report.badge}]`;
    if (pass !== state.isNot || !isLive || Date.now() > deadline) return { pass, message };
    await sleep(RETRY_MS);
  }
}

/** A page that navigates takes the script that was reading it along. */
async function verifyAcrossLoads(
  page: Parameters<typeof verifyPage>[0],
  options: api.VerifyOptions,
  deadline: number,
): ReturnType<typeof verifyPage> {
  for (;;) {
    try {
      await page.waitForLoadState("domcontentloaded");
      return await verifyPage(page, options);
    } catch (error) {
      if (!NAVIGATED.test(messageOf(error)) || Date.now() > deadline) throw error;
    }
  }
}

async function ask<Answer>(call: Call): Promise<Answer> {
  return JSON.parse(await (await python()).run(call));
}

async function python() {
  const module: typeof import("./engine.ts") = await import("./engine.js");
  return module.engine;
}

async function trustText(trust: api.VerifyOptions["trust"]): Promise<string | undefined> {
  const isPath = typeof trust === "string" || trust instanceof URL;
  return isPath ? readFile(trust, "utf8") : trust && JSON.stringify(trust);
}
