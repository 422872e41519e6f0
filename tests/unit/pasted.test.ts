import { expect, test } from "vitest";
import { carriesRecords, hasLostItsLinks, typeOfPasted } from "../../web/src/verifier/pasted.ts";

const ADDRESS = "https://chat.example/.well-known/aicpm/#aicpm1.AAAA";

test.each([
  [`<p>Text <a href="${ADDRESS}">[AI]</a>`, "text/html"],
  [`A <b>bold</b> text. [[AI]](${ADDRESS})`, "text/markdown"],
  [`Text [AI] <${ADDRESS}>`, "text/plain"],
])("%s is %s", (text, type) => {
  expect([typeOfPasted(text), carriesRecords(text), hasLostItsLinks(text)]).toEqual([
    type,
    true,
    false,
  ]);
});

test("a label without its link is told from ordinary text", () => {
  expect(hasLostItsLinks("It will rain. [AI]\n\nI agree.")).toBe(true);
  expect(hasLostItsLinks("Artificial intelligence [AI] is here.")).toBe(false);
  expect(typeOfPasted("Plain words")).toBe("text/html");
});
