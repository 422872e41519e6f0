import { type PageData, readPage } from "./read.ts";
import { inSlices } from "./slices.ts";
import { markupStyles } from "./styles.ts";

/** Reads HTML without showing it. A `DOMParser` document runs no script and loads no resource. */
export async function readMarkup(html: string): Promise<PageData> {
  const page = new DOMParser().parseFromString(html, "text/html");
  return (await inSlices(readPage(page, { styles: markupStyles() }))).data;
}
