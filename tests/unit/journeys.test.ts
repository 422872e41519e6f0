/** Random journeys through a single-page site. No verdict is ever shown for another address or text. */

import { afterEach, beforeEach, expect, test, vi } from "vitest";
import type { PageData } from "../../web/src/dom/read.ts";
import { markupStyles } from "../../web/src/dom/styles.ts";
import { measureSteadily } from "../../web/src/layout/measure.ts";
import { fromOwnOrigin } from "../../web/src/page/own-origin.ts";
import { Session } from "../../web/src/page/session.ts";
import { pass, taking, useFakeClock } from "./clock.ts";
import { resultOf } from "./results.ts";

vi.mock("../../web/src/layout/animations.ts");
vi.mock("../../web/src/layout/glance.ts", () => ({ *looksDifferent() {} }));
vi.mock("../../web/src/layout/properties.ts");
vi.mock("../../web/src/layout/measure.ts", async (original) => ({
  ...(await original()),
  measureSteadily: vi.fn(),
}));
vi.mock("../../web/src/dom/slices.ts", async (original) => {
  const { atOnce } = await original();
  return { atOnce, inSlices: async (work) => atOnce(work), nextTask: async () => {} };
});

/** By path: the signed words, or null for a page that has none. */
const SITE = { "/river": "The river rose.", "/hall": "The hall is open.", "/about": null };
type Path = keyof typeof SITE;

let session: Session;
let show: ReturnType<typeof vi.fn>;
let conditions: { networkMs: number; status: number; pythonMs: number; crashes: boolean };

/** Verifies a marked passage that reads as its fetched manifest says. */
async function python(source: string) {
  const page: PageData & { linkedManifests: object } = JSON.parse(source);
  const { crashes, pythonMs } = conditions;
  await taking(pythonMs);
  if (crashes) throw new Error("crash");
  const signed = Object.values(page.linkedManifests).map(({ text }) => text);
  const intact = page.markers.filter(([, a, b]) => signed.includes(page.text.slice(a, b).trim()));
  const verified = Object.fromEntries(intact.map(([id, ...span]) => [id, span]));
  return JSON.stringify({ ...resultOf({ verified }), answer: { about: page.url } });
}

async function server(url: string) {
  const { networkMs, status } = conditions;
  await taking(networkMs);
  return new Response(SITE[new URL(url).pathname.replace(".json", "")], { status });
}

function goTo(path: Path): void {
  history.pushState(null, "", path);
  document.head.innerHTML = SITE[path] ? `<link rel="aicpm-manifest" href="${path}.json">` : "";
  const words = SITE[path] ? `<p data-aicpm-chunk="${path}">${SITE[path]}</p>` : "<p>Plain.</p>";
  (document.querySelector("main") as Element).innerHTML = `<article>${words}</article>`;
}

function shown() {
  const [phase, passages, withdrawn] = show.mock.lastCall;
  const standing = passages.all.filter((passage) => !withdrawn.has(passage));
  return { phase, words: standing.map(({ ranges }) => ranges.join("")) };
}

function expectNothingStale(): void {
  const { phase, words } = shown();
  for (const text of words) expect(text).toBe(SITE[location.pathname]);
  if (phase.kind !== "result") return;
  expect(phase.answer.about).toBe(location.href);
  expect(words).toHaveLength(phase.passages.length);
}

/** Mulberry32. */
function randomFrom(seed: number) {
  let state = seed;
  return <Choice>(choices: readonly Choice[]): Choice => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed);
    return choices[((mixed ^ (mixed >>> 14)) >>> 0) % choices.length];
  };
}

useFakeClock();

beforeEach(async () => {
  conditions = { networkMs: 0, status: 200, pythonMs: 0, crashes: false };
  document.body.innerHTML = '<main></main><p id="clock">0</p>';
  goTo("/river");
  vi.stubGlobal("matchMedia", () => new EventTarget());
  vi.stubGlobal("fetch", vi.fn(server));
  vi.mocked(measureSteadily).mockResolvedValue({
    layout: { viewport: [0, 0, 8, 6], drawings: [] },
  });
  show = vi.fn();
  const readOptions = { styles: markupStyles() };
  session = new Session({ readOptions, fetchOwn: fromOwnOrigin, verify: python, show });
  session.verify();
  await pass(100);
});

afterEach(() => session.stop());

test.each(Array.from({ length: 25 }, (_, seed) => seed))("journey %i", async (seed) => {
  const pick = randomFrom(seed);
  const events = [
    () => goTo(pick(Object.keys(SITE) as Path[])),
    () => goTo(location.pathname as Path),
    () => document.querySelector("main p")?.append(" Not."),
    () => document.querySelector("main article")?.remove(),
    () => document.getElementById("clock")?.append("1"),
    () => Object.assign(conditions, { networkMs: pick([0, 50, 4_000, 14_000]) }),
    () => Object.assign(conditions, { status: pick([200, 200, 503]) }),
    () => Object.assign(conditions, { pythonMs: pick([0, 300, 3_000]) }),
    () => Object.assign(conditions, { crashes: pick([false, false, true]) }),
  ];
  for (let step = 0; step < 40; step++) {
    pick(events)();
    await pass(0);
    expectNothingStale();
    await pass(pick([1, 100, 500, 3_000]));
    expectNothingStale();
  }

  conditions = { networkMs: 0, status: 200, pythonMs: 0, crashes: false };
  goTo("/about");
  await pass(40_000);
  goTo("/hall");
  await pass(1_000);
  expect(shown()).toMatchObject({ phase: { kind: "result" }, words: [SITE["/hall"]] });
});

test("the next page does not wait for the last one's manifest, or pay for that wait", async () => {
  conditions.networkMs = 14_000;
  goTo("/hall");
  await pass(4_000);
  expect(shown().phase.kind).toBe("checking");
  goTo("/about");
  await pass(300);
  expect(shown().phase.answer.about).toBe(location.href);
  document.getElementById("clock")?.append("1");
  const { phase } = shown();
  await pass(300);
  expect(shown().phase).not.toBe(phase);
});

test("an address that changes with no change to the page withdraws the verdict", async () => {
  conditions.pythonMs = 3_000;
  history.pushState(null, "", "/about");
  dispatchEvent(new Event("popstate"));
  expect(shown()).toMatchObject({ phase: { kind: "checking" }, words: [] });
});

test("a manifest that failed for the moment is fetched again, a few times", async () => {
  conditions.status = 503;
  goTo("/hall");
  await pass(8_000);
  expect(shown()).toMatchObject({ phase: { kind: "result" }, words: [] });
  conditions.status = 200;
  await pass(20_000);
  expect(shown().words).toEqual([SITE["/hall"]]);

  conditions.status = 503;
  vi.mocked(fetch).mockClear();
  goTo("/river");
  await pass(600_000);
  expect(fetch).toHaveBeenCalledTimes(5);
});

test("one that the server refuses waits for the reader's button", async () => {
  conditions.status = 404;
  goTo("/hall");
  await pass(1_000);
  conditions.status = 200;
  await pass(100_000);
  expect(shown().words).toEqual([]);
  session.retry();
  await pass(100);
  expect(shown().words).toEqual([SITE["/hall"]]);
});
