/** The only requests that verifying a page's text makes without a click. */

import { MOST_DOCUMENT_BYTES, readAtMost } from "../streams.ts";

export type FetchOwn = (url: string, cache: RequestCache) => Promise<Uint8Array>;

class Refusal extends Error {}

export const fromOwnOrigin: FetchOwn = (url, cache) => fromOrigin(location.origin, url, { cache });

export async function fromOrigin(
  origin: string,
  url: string,
  init: RequestInit,
): Promise<Uint8Array> {
  if (new URL(url).origin !== origin) throw new Refusal("it is on another origin");
  const signal = AbortSignal.timeout(15_000);
  const response = await fetch(url, { ...init, redirect: "error", signal });
  if (response.ok) return readAtMost(response, MOST_DOCUMENT_BYTES);
  const isBusy = response.status >= 500 || [408, 429].includes(response.status);
  throw new (isBusy ? Error : Refusal)(`the server answered with HTTP status ${response.status}`);
}

/** Whether asking again could go otherwise. */
export function mayPass(failure: unknown): boolean {
  return !(failure instanceof Refusal);
}
