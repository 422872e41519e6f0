import { expect, test } from "vitest";
import type { Tally } from "../../extension/src/media/tally.ts";
import { toolbarStateOf, withPictures } from "../../extension/src/toolbar-state.ts";
import type { Answer } from "../../web/src/python/wire.ts";
import type { ShownResult } from "../../web/src/ui/phase.ts";

const stateOf = (answer: Partial<Answer>) =>
  toolbarStateOf({ kind: "result", answer: { share: null, ...answer } } as ShownResult);
const pictures = (counts: Partial<Tally>) =>
  ({
    checked: 5,
    failed: 0,
    open: 0,
    marked: 2,
    generated: 0,
    edited: 0,
    confirmed: 0,
    alarms: 0,
    ...counts,
  }) as Tally;

test("each tone has a colour of its own, and nothing found leaves the button blank", () => {
  const tones = ["alert", "verified", "caution"] as const;
  expect(new Set(tones.map((tone) => stateOf({ tone })?.colour)).size).toBe(3);
  expect(stateOf({ tone: "none" })).toBeNull();
});

test("the total includes what was not checked", () => {
  const title = withPictures(
    null,
    pictures({ checked: 3, generated: 2, failed: 1, open: 1 }),
  )?.title;
  expect(title).toMatch(/^2 of 5 .*\n1 picture could not be checked. 1 picture not checked yet./);
});

test.each([
  [{ tone: "verified", toolbar: "✓72", share: 72 }, { generated: 2 }, "✓72"],
  [{ tone: "verified", toolbar: "✓" }, { generated: 1, edited: 1 }, "AI2"],
  [{ tone: "caution", toolbar: "i" }, {}, "i"],
  [{ tone: "alert", toolbar: "!" }, { generated: 2 }, "!"],
  [{ tone: "verified", toolbar: "✓72", share: 72 }, { alarms: 1 }, "!"],
  [{ tone: "none" }, { marked: 0, failed: 1 }, "?"],
  [{ tone: "caution", toolbar: "i" }, { marked: 0, failed: 1 }, "i"],
  [{ tone: "none" }, { generated: 200 }, "AI99"],
] as const)("a text's %j with pictures' %j shows %s", (answer, counts, expected) => {
  expect(withPictures(stateOf(answer), pictures(counts))?.text).toBe(expected);
});
