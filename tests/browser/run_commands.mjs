// Reads calls and the files that `fetch` may get as JSON, and prints what each call gives.
// The first argument is the built engine. All calls share its one interpreter.

import { text } from "node:stream/consumers";

const { engine } = await import(process.argv[2]);
const { calls, files } = JSON.parse(await text(process.stdin));

globalThis.fetch = async (url) => {
  const body = files[url.split("/").at(-1)];
  const response = new Response(body, { status: body === undefined ? 404 : 200 });
  return Object.defineProperty(response, "url", { value: url });
};

const results = [];
for (const call of calls) {
  Date.now = () => call.options.now ?? Number(process.argv[3]);
  const parts = call.parts.map((part) => new Uint8Array(Buffer.from(part, "base64")));
  results.push(JSON.parse(await engine.run({ ...call, parts })));
}
console.log(JSON.stringify(results));
