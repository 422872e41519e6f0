import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { keepingPython } from "../../extension/src/content/keeping.ts";
import { pass, useFakeClock } from "./clock.ts";

const MINUTE = 60_000;

let sent: string[];
let page: { hasProvenance: boolean; isHidden: boolean; hasPython: boolean };
let checked: () => void;

useFakeClock();
beforeEach(() => {
  const own = { hasProvenance: true, isHidden: false, hasPython: true };
  [sent, page] = [[], own];
  const sendMessage = async ({ name }: { name: string }) => {
    sent.push(name);
    return { value: own.hasPython };
  };
  vi.stubGlobal("chrome", { runtime: { sendMessage } });
  vi.spyOn(document, "hidden", "get").mockImplementation(() => own.isHidden);
  document.body.innerHTML = '<p>Text</p><a href="/next"><b>Next</b></a><a id="mark">Here</a>';
  checked = keepingPython(() => own.hasProvenance);
  checked();
});
afterEach(() => {
  page.hasProvenance = false; // its listeners stay on the document
});

async function sentDuring(ms: number): Promise<string[]> {
  await pass(ms);
  return sent.splice(0);
}

function reach(selector: string, type = "pointerover"): void {
  document.querySelector(selector)?.dispatchEvent(new Event(type, { bubbles: true }));
}

function show(isShown: boolean): void {
  page.isHidden = !isShown;
  document.dispatchEvent(new Event("visibilitychange"));
}

test("Python is kept for five minutes, however often the page is checked again", async () => {
  expect(await sentDuring(5 * MINUTE)).toEqual(Array(30).fill("keepPython"));
  checked();
  show(true);
  expect(await sentDuring(60 * MINUTE)).toEqual([]);
});

test("a hidden page keeps nothing, and has five minutes again when it comes back", async () => {
  await sentDuring(4 * MINUTE);
  show(false);
  expect(await sentDuring(10 * MINUTE)).toEqual([]);
  show(true);
  expect(await sentDuring(60 * MINUTE)).toHaveLength(30);
});

test.each(["pointerover", "focusin", "touchstart"])(
  "afterwards %s on a link starts Python, and does not keep it",
  async (type) => {
    await sentDuring(6 * MINUTE);
    reach("b", type);
    reach("b", type);
    expect(await sentDuring(MINUTE)).toEqual(["expected"]);
    reach("b", type);
    expect(await sentDuring(MINUTE)).toEqual(["expected"]);
  },
);

test("nothing is started by other elements, without provenance, or while Python is kept", async () => {
  reach("b");
  expect(await sentDuring(6 * MINUTE)).not.toContain("expected");
  reach("p");
  reach("#mark");
  page.hasProvenance = false;
  reach("b");
  expect(await sentDuring(MINUTE)).toEqual([]);
});

test("a Python that has gone early is not pinged, and a link starts it too", async () => {
  page.hasPython = false;
  expect(await sentDuring(MINUTE)).toEqual(["keepPython"]);
  reach("b");
  expect(await sentDuring(MINUTE)).toEqual(["expected"]);
});
