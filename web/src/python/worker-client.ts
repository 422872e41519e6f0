/** The page's handle on the Python worker. */

import { translation } from "../language.ts";
import * as words from "../words/failure.ts";
import type { Call } from "./commands.ts";
import { trustedScript } from "./trusted-script.ts";
import type { FromWorker, Progress, ToWorker } from "./worker.ts";

const IDLE_MS = 60_000;

export class PythonWorker {
  readonly #url: URL;
  readonly #progressed: (share: number) => void;
  readonly #pending = new Map<number, { resolve(result: string): void; reject(e: Error): void }>();
  #worker: Worker | undefined;
  /** The worker that has been given the translation. */
  #translated: Worker | undefined;
  #source: string | undefined;
  #idleTimer: ReturnType<typeof setTimeout> | undefined;
  #lastId = 0;

  constructor(url: URL, progressed: (share: number) => void = () => {}) {
    this.#progressed = progressed;
    this.#url = url;
  }

  run(call: Call): Promise<string> {
    return new Promise((resolve, reject) => {
      const message: ToWorker = { id: ++this.#lastId, call };
      const worker = this.start();
      worker.postMessage(worker === this.#translated ? message : { ...message, translation });
      this.#translated = worker;
      this.#pending.set(message.id, { resolve, reject });
      clearTimeout(this.#idleTimer);
    });
  }

  start(): Worker {
    if (!this.#worker) {
      this.#source ??= scriptFor(this.#url);
      this.#worker = new Worker(this.#source, { type: "module", name: "aicpm" });
      this.#worker.onmessage = ({ data }: MessageEvent<FromWorker | Progress>) =>
        "downloaded" in data ? this.#progressed(data.downloaded) : this.#settle(data);
      this.#worker.onerror = () => {
        const error = words.cannotStart({ cause: words.noWorker() });
        for (const id of this.#pending.keys()) this.#settle({ id, error });
        this.#stop();
      };
    }
    return this.#worker;
  }

  #settle(reply: FromWorker): void {
    const caller = this.#pending.get(reply.id);
    this.#pending.delete(reply.id);
    if ("error" in reply) caller?.reject(new Error(reply.error));
    else caller?.resolve(reply.result);
    if (!this.#pending.size) this.#idleTimer = setTimeout(() => this.#stop(), IDLE_MS);
  }

  #stop(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }
}

/** A worker must come from the page's origin, so a foreign one is imported by a blob. */
function scriptFor(url: URL): string {
  const importer = new Blob([`import ${JSON.stringify(url.href)};`], { type: "text/javascript" });
  return trustedScript(url.origin === origin ? url.href : URL.createObjectURL(importer));
}
