/** One running Python, reached through `aicpm._browser.bridge`. */

import type { PyodideAPI } from "pyodide";
import type { PyBuffer, PyCallable } from "pyodide/ffi";
import { messageOf } from "../errors.ts";
import type { Translation } from "../language.ts";
import { STEP_SECONDS } from "../limits.json";
import * as words from "../words/failure.ts";
import { Batches } from "./batches.ts";
import { type Assets, boot, readAsset } from "./boot.ts";
import type { Call } from "./commands.ts";
import type { Bytes } from "./frames.ts";
import { LargeFiles, type Stopwatch } from "./large-files.ts";

const SIGINT = 2;

interface Bridge {
  exchange: ((frame: Bytes) => PyBuffer) & Pick<PyCallable, "callPromising">;
  add_bundle(name: string, path: string): void;
}

export class Interpreter {
  readonly batches = new Batches();
  readonly #pyodide: PyodideAPI;
  readonly #assets: Assets;
  readonly #bridge: Bridge;
  readonly #bundles = new Map<string, Promise<void>>();
  readonly #canWait: boolean;
  readonly #files: LargeFiles;
  #spoken: Translation | undefined;
  #deadline = Number.POSITIVE_INFINITY;
  readonly #stopwatch: Stopwatch = {
    start: () => {
      this.#deadline = performance.now() + 1000 * STEP_SECONDS;
    },
    stop: () => {
      this.#deadline = Number.POSITIVE_INFINITY;
    },
  };

  static async start(assets: Assets): Promise<Interpreter> {
    return new Interpreter(await boot(assets), assets);
  }

  private constructor(pyodide: PyodideAPI, assets: Assets) {
    this.#pyodide = pyodide;
    this.#assets = assets;
    const { exchange } = pyodide.pyimport("aicpm._browser.bridge");
    const { add_bundle } = pyodide.pyimport("aicpm._browser.bundles");
    this.#bridge = { exchange, add_bundle };
    // With its whole library, Python waits through an event loop, which `boot.ts` leaves deaf.
    this.#canWait = "Suspending" in WebAssembly && !assets.packages;
    this.#files = new LargeFiles(this.#canWait, this.#stopwatch);
    pyodide.registerJsModule("large_files", this.#files.module);
    pyodide.setInterruptBuffer(this.#alarmClock());
  }

  speak(translation: Translation): void {
    if (translation === this.#spoken) return;
    this.#pyodide.pyimport("aicpm._browser.wording").speak(JSON.stringify(translation));
    this.#spoken = translation;
  }

  exchange(frame: Bytes): Bytes {
    this.#stopwatch.start();
    try {
      return bytesIn(this.#bridge.exchange(frame));
    } catch (error) {
      throw explained(error);
    } finally {
      this.#stopwatch.stop();
    }
  }

  /** For a call with a file. Other calls run while this one waits for a piece of it. */
  async exchangeAndRead(frame: Bytes): Promise<Bytes> {
    if (!this.#canWait) return this.exchange(frame);
    this.#stopwatch.start();
    try {
      return bytesIn(await this.#bridge.exchange.callPromising(frame));
    } catch (error) {
      throw explained(error);
    } finally {
      this.#stopwatch.stop();
    }
  }

  /** Python can read the call's file, if it has one, until `work` ends. */
  lending(job: number, call: Call, work: (call: Call) => Promise<string>): Promise<string> {
    if (!call.file) return work(call);
    const options = { ...call.options, lentFile: job };
    return this.#files.lend(job, call.file, () => work({ ...call, options }));
  }

  /** Loads a bundle that Python asked for. Each source of provenance has its own. */
  provide(name: string): Promise<void> {
    const loading = this.#bundles.get(name) ?? this.#load(name);
    this.#bundles.set(name, loading);
    return loading;
  }

  async #load(name: string): Promise<void> {
    const path = `/lib/${name}.zip`;
    this.#pyodide.FS.writeFile(path, await readAsset(this.#assets, `${name}.zip`));
    this.#bridge.add_bundle(name, path);
  }

  /**
   * Python polls this "buffer" while it runs. A service worker has no second thread to write to
   * a real one, so a getter reads the clock instead.
   */
  #alarmClock(): Int32Array {
    let polls = 0;
    const get = () => (++polls % 256 === 0 && performance.now() > this.#deadline ? SIGINT : 0);
    return Object.defineProperty({} as Int32Array, 0, { get, set: () => {} });
  }
}

function bytesIn(reply: PyBuffer): Bytes {
  const bytes = reply.toJs();
  reply.destroy();
  return bytes;
}

function explained(error: unknown): Error {
  if ((error as { type?: string }).type === "KeyboardInterrupt") {
    return new Error(words.tooSlow({ count: STEP_SECONDS }));
  }
  console.error(error);
  const cause = messageOf(error).trim().split("\n").at(-1) ?? "";
  return new Error(words.crashed({ cause }));
}
