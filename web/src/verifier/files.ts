/** Verifies a file in the browser without showing it. */

import { type PageData, readPage } from "../dom/read.ts";
import { inSlices } from "../dom/slices.ts";
import { markupStyles } from "../dom/styles.ts";
import type { Call, Result, Run } from "../python/commands.ts";

export type FileResult = Result & { text: string };

/** A `DOMParser` document is inert: it runs no script and loads no resource. */
export async function readMarkup(html: string): Promise<PageData> {
  const page = new DOMParser().parseFromString(html, "text/html");
  return (await inSlices(readPage(page, { styles: markupStyles() }))).data;
}

export async function verifyFile(
  run: Run,
  data: Uint8Array,
  options: Call["options"],
): Promise<FileResult> {
  const { html } = JSON.parse(await run({ command: "renderFile", options, parts: [data] }));
  const reading = html === null ? [] : [JSON.stringify(await readMarkup(html))];
  return JSON.parse(await run({ command: "verifyFile", options, parts: [data, ...reading] }));
}
