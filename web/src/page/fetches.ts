/** Remembers what was fetched for a page. A failure that may pass is tried again, less and less often. */

import { mayPass } from "./own-origin.ts";

const PAUSES_MS = [1_000, 5_000, 15_000, 60_000];

interface Fetch<Value> {
  value: Promise<Value>;
  failures: number;
  /** Unset unless the last try failed. */
  retryAt?: number;
}

export class Fetches<Value> {
  readonly #byUrl = new Map<string, Fetch<Value>>();

  get(url: string, load: () => Promise<Value>): Promise<Value> {
    const known = this.#byUrl.get(url);
    if (known && performance.now() < (known.retryAt ?? Infinity)) return known.value;
    const next: Fetch<Value> = { value: load(), failures: known?.failures ?? 0 };
    next.value.catch((error) => {
      const pause = mayPass(error) ? PAUSES_MS[next.failures++] : undefined;
      next.retryAt = performance.now() + (pause ?? Number.MAX_SAFE_INTEGER);
    });
    this.#byUrl.set(url, next);
    return next.value;
  }

  keepOnly(urls: string[]): void {
    for (const url of this.#byUrl.keys()) if (!urls.includes(url)) this.#byUrl.delete(url);
  }

  forgetFailures(): void {
    for (const [url, { retryAt }] of this.#byUrl) if (retryAt) this.#byUrl.delete(url);
  }
}
