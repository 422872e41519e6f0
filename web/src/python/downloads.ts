/** Fetches Python's files for the embed, with progress, and keeps them for the site's other pages. */

import { beside } from "../addresses.ts";

/** By name, as the build found them. */
export type Files = Record<string, { bytes: number; sha256: string }>;

const CACHE = "aicpm";
const AT_START = ["pyodide.asm.wasm", "core.zip"];

/** Pyodide calls the worker's `fetch` itself, so that is what gets replaced. */
export function manageDownloads(base: string, files: Files, report: (share: number) => void): void {
  const plainFetch = fetch;
  const keyOf = (name: string) => `${base}${name}?${files[name]?.sha256}`;
  const total = AT_START.reduce((sum, name) => sum + (files[name]?.bytes ?? 0), 0);
  let received = 0;

  async function download(name: string): Promise<Response> {
    // A plain http: page has no cache of this kind, and a reader can forbid it.
    const cache = await globalThis.caches?.open(CACHE).catch(() => undefined);
    const kept = await cache?.match(keyOf(name)).catch(() => undefined);
    if (kept) return kept;
    const response = await plainFetch(beside(base + name, import.meta.url));
    if (response.ok) follow(name, response.clone(), cache).catch(() => {}); // its user sees failures
    return response;
  }

  async function follow(name: string, copy: Response, cache: Cache | undefined): Promise<void> {
    const counter = new TransformStream<Uint8Array, Uint8Array>({
      transform(piece, stream) {
        if (AT_START.includes(name)) received += piece.length;
        report(Math.min(1, received / total));
        stream.enqueue(piece);
      },
    });
    const data = await new Response(copy.body?.pipeThrough(counter)).arrayBuffer();
    // A host may still be serving another release's file, which must not be kept as this one's.
    if (!cache || hexOf(await crypto.subtle.digest("SHA-256", data)) !== files[name]?.sha256)
      return;
    const headers = { "content-type": `application/${name.split(".").at(-1)}` };
    await cache.put(keyOf(name), new Response(data, { headers }));
    const current = Object.keys(files).map(keyOf);
    for (const { url } of await cache.keys()) {
      if (url.startsWith(base) && !current.includes(url)) await cache.delete(url);
    }
  }

  globalThis.fetch = (address, options) => {
    const name = Object.keys(files).find((known) => base + known === `${address}`);
    return name ? download(name) : plainFetch(address, options);
  };
}

function hexOf(digest: ArrayBuffer): string {
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0")).join("");
}
