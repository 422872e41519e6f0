/** One running Python, reached through `aicpm._browser.bridge`. */

import type { PyodideAPI } from "pyodide";
import type { PyBuffer } from "pyodide/ffi";
import { messageOf } from "../errors.ts";
import { STEP_SECONDS } from "../limits.json";
import * as words from "../words/failure.ts";
import { Batches } from "./batches.ts";
import { type Assets, boot, readAsset } from "./boot.ts";
import type { Bytes } from "./frames.ts";

const SIGINT = 2;

interface Bridge {
  exchange(frame: Bytes): PyBuffer;
  add_bundle(name: string, path: string): void;
}

export class Interpreter {
  readonly batches = new Batches();
  readonly #pyodide: PyodideAPI;
  readonly #assets: Assets;
  readonly #bridge: Bridge;
  readonly #bundles = new Map<string, Promise<void>>();
  #deadline = Number.POSITIVE_INFINITY;

  static async start(assets: Assets): Promise<Interpreter> {
    return new Interpreter(await boot(assets), assets);
  }

  private constructor(pyodide: PyodideAPI, assets: Assets) {
    this.#pyodide = pyodide;
    this.#assets = assets;
    const { exchange } = pyodide.pyimport("aicpm._browser.bridge");
    const { add_bundle } = pyodide.pyimport("aicpm._browser.bundles");
    this.#bridge = { exchange, add_bundle };
    pyodide.setInterruptBuffer(this.#alarmClock());
  }

  exchange(frame: Bytes): Bytes {
    this.#deadline = performance.now() + 1000 * STEP_SECONDS;
    try {
      const reply = this.#bridge.exchange(frame);
      const bytes = reply.toJs();
      reply.destroy();
      return bytes;
    } catch (error) {
      if ((error as { type?: string }).type === "KeyboardInterrupt") {
        throw new Error(words.tooSlow({ count: STEP_SECONDS }));
      }
      console.error(error);
      const cause = messageOf(error).trim().split("\n").at(-1) ?? "";
      throw new Error(words.crashed({ cause }));
    } finally {
      this.#deadline = Number.POSITIVE_INFINITY;
    }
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
