/** Prints the text and records of each choice, as OpenAI's own client gives them. */

import OpenAI from "openai";

const { completions } = new OpenAI().chat;
const question = { model: "default", messages: [{ role: "user", content: "Well?" }] };

const [whole] = (await completions.create(question)).choices;
let text = "";
const records = [];
for await (const { choices } of await completions.create({ ...question, stream: true })) {
  for (const choice of choices) {
    text += choice.delta.content ?? "";
    records.push(...(choice.aicpm_records ?? []));
  }
}
const helped = await completions.stream(question).finalContent();
const texts = [whole.message.content, text, helped];
console.log(JSON.stringify([texts, [whole.aicpm_records, records]]));
