/** The only requests that are made without a click. */

import { MOST_DOCUMENT_BYTES, readAtMost } from "../streams.ts";

export async function fromOwnOrigin(
  url: string,
  cache: RequestCache = "force-cache",
): Promise<Uint8Array> {
  if (new URL(url).origin !== location.origin) throw new Error("it is on another origin");
  const signal = AbortSignal.timeout(15_000);
  const response = await fetch(url, { cache, redirect: "error", signal });
  if (!response.ok) throw new Error(`the server answered with HTTP status ${response.status}`);
  return readAtMost(response, MOST_DOCUMENT_BYTES);
}
