import { expect, test } from "vitest";
import { claimedIn } from "../../integrations/wordpress/editor/copied.ts";
import type { Field } from "../../integrations/wordpress/editor/fields.ts";
import type { Finding } from "../../integrations/wordpress/editor/review.ts";
import { claimedPlaces, foundAgain, textOf } from "../../integrations/wordpress/editor/standing.ts";
import type { ChunkRecord } from "../../web/src/api.ts";

const recordOf = (id: string) => ({ provider: {}, chunk: { id, text_len: 8 } }) as ChunkRecord;
const fieldOf = (html: string): Field => ({ clientId: "", path: [], html, canBeMarked: true });

function finding(field: Field, words: string, state: Finding["state"] = "verified"): Finding {
  const start = field.html.indexOf(words);
  const stretches = [{ field, span: [start, start + words.length] as [number, number] }];
  const record = state === "verified" ? recordOf("") : null;
  const rest = { objection: null, provider: null, links: [] };
  return { state, record, stretches, occurrences: [stretches], ...rest };
}

function found(byMarks: Record<string, Finding>, bySearch: Record<string, Finding>): string[] {
  const [marks, search] = [new Map(Object.entries(byMarks)), new Map(Object.entries(bySearch))];
  return [...foundAgain(Object.keys(bySearch).map(recordOf), marks, search).keys()];
}

test.each([
  ["Safety", "Safety", ["a"]],
  ["Safety", "Safety comes first.", []],
  ["Yes.", "Yes. I agree.", []],
  ["Stay dry.", "I say: Stay dry. Do.", ["a"]],
  ["雨です。", "はい。雨です。", ["a"]],
])("without marks, %s in %s", (words, block, expected) => {
  expect(found({}, { a: finding(fieldOf(block), words) })).toEqual(expected);
});

test("words that were typed onto a passage stay an edit", () => {
  const field = fieldOf("Stay dry. Or not.");
  const [edited, within] = [finding(field, field.html, "edited"), finding(field, "Stay dry.")];
  expect(found({ a: edited }, { a: within, b: within })).toEqual([]);
  expect(found({ a: edited }, { a: finding(fieldOf("Stay dry."), "Stay dry.") })).toEqual(["a"]);
});

test("two records never take a place from each other in turn", () => {
  const field = fieldOf("Stay dry.");
  const [whole, edited] = [finding(field, field.html), finding(field, field.html, "edited")];
  expect(found({}, { older: whole, newer: whole })).toEqual(["newer"]);
  expect(found({ newer: whole }, { older: whole })).toEqual([]);
  expect(found({ newer: edited }, { older: edited })).toEqual([]);
  expect(found({ newer: edited }, { older: whole })).toEqual(["older"]);
});

test("a copy's records come with the words that it shows, once, and bad ones are passed over", () => {
  const first = `data-aicpm-passage=a data-aicpm-record='${JSON.stringify(recordOf("a"))}'`;
  const html = `<ul><li><span ${first}>Up</span></li><li><b data-aicpm-passage=a>Do<br>wn</b></ul>
    <ol><li data-aicpm-passage=a>Up<li data-aicpm-passage=a>Down</ol>
    <p data-aicpm-passage=b data-aicpm-record=null>Mine</p><p data-aicpm-record="{">`;
  expect(claimedIn(html)).toEqual([{ ...recordOf("a"), text: "Up Do wn" }]);
});

test.each([
  ["One. Two.", ["Own.", "<b>One.</b>", "Two."], ["One.", "Two."]],
  ["Stay dry now.", ["I say: Stay dry now. Do."], ["Stay dry now."]],
  ["Safety", ["Safety comes first."], []],
  ["One. Two.", ["One.", "Three."], []],
])("before any check, %s is placed by its claimed words", (text, blocks, expected) => {
  const places = claimedPlaces([{ ...recordOf("a"), text }], blocks.map(fieldOf));
  expect(places.get("a")?.stretches.map(textOf)).toEqual(expected);
});
