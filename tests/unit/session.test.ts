/** The real reader, watcher, verifier and display. Python and the layout are stand-ins. */

import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import type { PageData } from "../../web/src/dom/read.ts";
import { markupStyles } from "../../web/src/dom/styles.ts";
import { settle } from "../../web/src/layout/animations.ts";
import { looksDifferent } from "../../web/src/layout/glance.ts";
import { measureSteadily } from "../../web/src/layout/measure.ts";
import { Session } from "../../web/src/page/session.ts";
import { pass, taking, useFakeClock } from "./clock.ts";
import { resultOf } from "./results.ts";

vi.mock("../../web/src/layout/animations.ts");
vi.mock("../../web/src/layout/glance.ts");
vi.mock("../../web/src/layout/properties.ts");
vi.mock("../../web/src/layout/measure.ts", async (original) => ({
  ...(await original()),
  measureSteadily: vi.fn(),
}));
// A message between ports would not follow the fake clock.
vi.mock("../../web/src/dom/slices.ts", async (original) => {
  const { atOnce } = await original();
  return { atOnce, inSlices: async (work) => atOnce(work), nextTask: async () => {} };
});

const SIGNED = { river: "The river rose.", hall: "The hall is open." };
const DEBOUNCE_MS = 120;

let session: Session;
let host: ReturnType<typeof hostOf>;
let pythonMs: number;
let width: number;

/** Verifies the marked passages that read as they were signed. */
async function python(page: string, { ask }: { ask?: string[] }) {
  const { text, markers }: PageData = JSON.parse(page);
  if (pythonMs) await taking(pythonMs);
  const intact = markers.filter(([id, start, end]) => text.slice(start, end).trim() === SIGNED[id]);
  const verified = Object.fromEntries(intact.map(([id, ...span]) => [id, span]));
  return JSON.stringify(resultOf({ verified, askedHost: ask?.[0] }));
}

function hostOf() {
  return {
    readOptions: { styles: markupStyles() },
    fetchOwn: vi.fn(),
    prepare: vi.fn(async () => {}),
    verify: vi.fn(python),
    show: vi.fn(),
  };
}

/** The kind of phase, and the words that are highlighted. */
function shown() {
  const [phase, passages, withdrawn] = host.show.mock.lastCall;
  const standing = passages.all.filter((passage) => !withdrawn.has(passage));
  return [phase.kind, ...standing.map(({ ranges }) => ranges.join(""))];
}

const element = (id: string) => document.getElementById(id) as HTMLElement;
const rewrite = (id: string, data: string) => Object.assign(element(id).firstChild, { data });
const lookAlike = (isAlike: boolean) =>
  vi.mocked(looksDifferent).mockImplementation(function* () {
    yield;
    return !isAlike;
  });

useFakeClock();

beforeEach(() => {
  document.head.innerHTML = '<script id="manifest" type="application/aicpm+json">{}</script>';
  document.body.innerHTML = Object.entries(SIGNED)
    .map(([id, text]) => `<p id="${id}" data-aicpm-chunk="${id}">${text}</p>`)
    .concat('<p id="clock">Noon</p>')
    .join("");
  [pythonMs, width] = [0, 800];
  vi.stubGlobal("matchMedia", () => new EventTarget());
  vi.mocked(measureSteadily).mockImplementation(async () => ({
    layout: { viewport: [0, 0, width, 600], drawings: [] },
  }));
  lookAlike(true);
  host = hostOf();
  session = new Session(host);
});

afterEach(() => session.stop());

test("nothing is highlighted until Python has answered", async () => {
  pythonMs = 300;
  session.verify();
  await pass(299);
  expect(shown()).toEqual(["checking"]);
  await pass(1);
  expect(shown()).toEqual(["result", SIGNED.river, SIGNED.hall]);
});

test("text that is edited while Python works is never shown as verified", async () => {
  pythonMs = 300;
  session.verify();
  await pass(100);
  rewrite("river", "The river fell.");
  await pass(200);
  expect(shown()).toEqual(["checking", SIGNED.hall]);
  await pass(DEBOUNCE_MS + 300);
  expect(shown()).toEqual(["result", SIGNED.hall]);
  expect(host.verify).toHaveBeenCalledTimes(2);
});

test("checks run one after another, and a failure does not stop the next", async () => {
  host.verify.mockImplementationOnce(() => taking(300).then(() => Promise.reject(Error("crash"))));
  const checks = Promise.allSettled([session.verify(), session.verify()]);
  await pass(299);
  expect(host.verify).toHaveBeenCalledTimes(1);
  await pass(1);
  expect((await checks).map(({ status }) => status)).toEqual(["rejected", "fulfilled"]);
});

test("a passage that was not measured is measured, and only the second result is shown", async () => {
  const early = resultOf({ verified: { early: [0, 3] }, unmeasured: [[4, 9]] });
  host.verify.mockResolvedValueOnce(JSON.stringify(early));
  session.lookUp(["keys.example"]);
  await pass(0);
  expect(vi.mocked(measureSteadily).mock.lastCall[1]).toEqual([[4, 9]]);
  expect(host.verify.mock.calls.map(([, { ask }]) => ask)).toEqual([["keys.example"], undefined]);
  expect(host.show.mock.calls.map(([, { all }]) => all.length)).toEqual([0, 2]);
});

test("the page is read again once its animations have ended", async () => {
  vi.mocked(settle).mockImplementationOnce(async () => Boolean(rewrite("hall", "It is shut.")));
  await session.verify();
  expect(JSON.parse(host.verify.mock.lastCall[0]).text).toContain("It is shut.");
});

test("a long manifest is prepared once, and a failure of that is left to the check", async () => {
  await session.verify();
  expect(host.prepare).not.toHaveBeenCalled();
  rewrite("manifest", " ".repeat(50_000));
  host.prepare.mockRejectedValue(new Error("crash"));
  await session.verify();
  await session.verify();
  expect(host.prepare).toHaveBeenCalledTimes(1);
  expect(JSON.parse(host.verify.mock.lastCall[0]).manifests).toEqual([" ".repeat(50_000)]);
  expect(shown()[0]).toBe("result");
});

describe("a long manifest", () => {
  const LONG = " ".repeat(50_000);
  const sent = () => host.verify.mock.calls.map(([page]) => JSON.parse(page).manifests);
  const names = () => host.prepare.mock.calls.map(([lists]) => JSON.parse(lists)[2]);

  beforeEach(async () => {
    rewrite("manifest", LONG);
    await session.verify();
  });

  test("crosses once, and goes by a new name when it has changed", async () => {
    await session.verify();
    rewrite("manifest", `${LONG.slice(1)}x`);
    await pass(DEBOUNCE_MS);
    const [first, second] = names();
    expect(sent()).toEqual([first, first, second]);
    expect(second).not.toBe(first);
  });

  test("is sent whole once Python has lost it", async () => {
    host.verify.mockClear().mockResolvedValueOnce("null");
    await session.verify();
    await session.verify();
    expect(sent()).toEqual([...names(), [LONG], [LONG]]);
    expect(shown()).toEqual(["result", SIGNED.river, SIGNED.hall]);
  });
});

describe("once a page is verified", () => {
  beforeEach(async () => {
    await session.verify();
    host.verify.mockClear();
  });

  test("an edit withdraws its passage before any time passes", async () => {
    rewrite("river", "The river fell.");
    await Promise.resolve();
    expect(shown()).toEqual(["checking", SIGNED.hall]);
    expect(host.verify).not.toHaveBeenCalled();
    await pass(DEBOUNCE_MS);
    expect(shown()).toEqual(["result", SIGNED.hall]);
  });

  test.each([
    ["added to", () => element("river").append(" Not.")],
    ["hidden", () => element("river").toggleAttribute("hidden")],
  ])("a passage that is %s is withdrawn at once", async (_, change) => {
    change();
    await Promise.resolve();
    expect(shown()).toEqual(["checking", SIGNED.hall]);
  });

  test("an edit of the manifest withdraws every passage", async () => {
    rewrite("manifest", "[]");
    await Promise.resolve();
    expect(shown()).toEqual(["checking"]);
  });

  test("an edit elsewhere withdraws nothing", async () => {
    host.show.mockClear();
    rewrite("clock", "One");
    await pass(DEBOUNCE_MS);
    expect(host.verify).toHaveBeenCalledTimes(1);
    expect(host.show.mock.calls.map(([{ kind }]) => kind)).toEqual(["result"]);
  });

  test("the same words in new nodes are highlighted again without Python", async () => {
    element("river").textContent = SIGNED.river;
    await pass(DEBOUNCE_MS);
    expect(shown()).toEqual(["result", SIGNED.river, SIGNED.hall]);
    expect(host.verify).not.toHaveBeenCalled();
  });

  test("Python is not asked about an unchanged page, unless the caller insists", async () => {
    const [phase] = host.show.mock.lastCall;
    await pass(10_000);
    expect(vi.mocked(measureSteadily).mock.calls.length).toBeGreaterThan(1);
    expect(host.verify).not.toHaveBeenCalled();
    await session.verify();
    expect(host.verify).toHaveBeenCalledTimes(1);
    expect(host.show.mock.lastCall[0]).toBe(phase);
  });

  test("after a change of layout, the old result stands for at most a second", async () => {
    [pythonMs, width] = [5_000, 400];
    dispatchEvent(new Event("resize"));
    await pass(DEBOUNCE_MS + 999);
    expect(shown()[0]).toBe("result");
    await pass(1);
    expect(shown()).toEqual(["checking"]);
    await pass(4_000);
    expect(shown()).toEqual(["result", SIGNED.river, SIGNED.hall]);
  });

  test("a change that raises no event is found by reading again", async () => {
    width = 400;
    await pass(2_000 + DEBOUNCE_MS - 1);
    expect(host.verify).not.toHaveBeenCalled();
    await pass(1);
    expect(host.verify).toHaveBeenCalledTimes(1);
  });

  test("a scroll brings a glance, and a check only if that sees a difference", async () => {
    width = 400;
    dispatchEvent(new Event("scroll"));
    await pass(2 * DEBOUNCE_MS);
    expect(looksDifferent).toHaveBeenCalledTimes(1);
    expect(host.verify).not.toHaveBeenCalled();
    lookAlike(false);
    dispatchEvent(new Event("scroll"));
    await pass(2 * DEBOUNCE_MS);
    expect(host.verify).toHaveBeenCalledTimes(1);
  });

  test("a hidden tab is left alone until it is shown", async () => {
    const hidden = vi.spyOn(document, "hidden", "get").mockReturnValue(true);
    width = 400;
    await pass(60_000);
    expect(looksDifferent).not.toHaveBeenCalled();
    expect(host.verify).not.toHaveBeenCalled();
    hidden.mockReturnValue(false);
    document.dispatchEvent(new Event("visibilitychange"));
    await pass(DEBOUNCE_MS);
    expect(host.verify).toHaveBeenCalledTimes(1);
  });

  test("a failure takes the highlights away, and is tried again after a while", async () => {
    host.verify.mockRejectedValueOnce(new Error("crash"));
    rewrite("clock", "One");
    await pass(DEBOUNCE_MS);
    const [failure] = host.show.mock.lastCall;
    expect(shown()).toEqual(["error"]);
    await pass(14_000);
    expect(host.verify).toHaveBeenCalledTimes(1);
    expect(host.show.mock.lastCall[0]).toBe(failure);
    await pass(4_000);
    expect(shown()).toEqual(["result", SIGNED.river, SIGNED.hall]);
  });

  test("a lookup asks its host once, and later checks replay the reply", async () => {
    pythonMs = 300;
    session.lookUp(["keys.example"]);
    await pass(1);
    expect(shown()).toEqual(["checking"]);
    await pass(299);
    rewrite("clock", "One");
    await pass(DEBOUNCE_MS);
    const { replies } = resultOf({ askedHost: "keys.example" });
    expect(host.verify.mock.calls.map(([, options]) => options)).toEqual([
      { ask: ["keys.example"], replies: {} },
      { replies },
    ]);
  });

  test("a copy carries the records of the passages that still stand", async () => {
    const markedIn = ({ html }) => Object.keys(SIGNED).filter((id) => html.includes(`"${id}"`));
    expect(markedIn(await session.copy([document.body]))).toEqual(["river", "hall"]);
    element("river").append(" Not.");
    await Promise.resolve();
    expect(markedIn(session.copyAtOnce([document.body]))).toEqual(["hall"]);
  });

  test("a copy still has the words if Python fails", async () => {
    host.verify.mockRejectedValue(new Error("crash"));
    const { html } = await session.copy([element("river")]);
    expect(html).toContain(SIGNED.river);
    expect(html).not.toContain("aicpm");
  });

  test("a transcript comes from a new check", async () => {
    rewrite("river", "The river fell.");
    const { entries } = await session.transcript();
    expect(host.verify.mock.lastCall[1].transcript).toBe(true);
    expect(entries).toHaveLength(1);
  });

  test("after a stop, nothing is checked or shown, and no timer is left", async () => {
    rewrite("clock", "One");
    await Promise.resolve();
    session.stop();
    host.show.mockClear();
    rewrite("river", "The river fell.");
    dispatchEvent(new Event("resize"));
    await pass(60_000);
    expect(host.verify).not.toHaveBeenCalled();
    expect(host.show).not.toHaveBeenCalled();
    expect(vi.getTimerCount()).toBe(0);
  });

  test("an answer that arrives after a stop is not shown", async () => {
    pythonMs = 300;
    const check = session.verify();
    session.stop();
    host.show.mockClear();
    await pass(300);
    await check;
    expect(host.show).not.toHaveBeenCalled();
    expect(vi.getTimerCount()).toBe(0);
  });
});
