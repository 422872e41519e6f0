/** Starts Pyodide from local files. */

import { loadPyodide, type PyodideAPI, type PyodideConfig } from "pyodide";
import createPyodideModule from "pyodide/pyodide.asm.mjs";
import { info } from "pyodide/pyodide-lock.json";
import { core } from "./bundles.json";
import { BLOCK_BYTES, packSnapshot, unpackSnapshot } from "./snapshot.ts";

export interface Assets {
  /** The folder of the runtime's files, ending in a slash. */
  base: string;
  /** Python's memory just after a start, if that is at hand. */
  snapshot?: () => Promise<Blob | Response | undefined>;
  /** Is given such a snapshot after a start without one. */
  keepSnapshot?: (snapshot: Uint8Array) => void;
  /** With these, Python has its whole library and imports from them, and there are no bundles. */
  packages?: string[] | null;
  /** For where `fetch` cannot reach them. */
  read?: (address: string) => Promise<Uint8Array<ArrayBuffer>>;
}

export async function boot(assets: Assets): Promise<PyodideAPI> {
  const { base, packages, keepSnapshot } = assets;
  const config = {
    indexURL: base,
    packageBaseUrl: base,
    stdLibURL: `${base}${packages ? "python_stdlib" : "core"}.zip`,
    lockFileContents: JSON.stringify({ info, packages: {} }),
    createPyodideModule: createCollectableModule,
  };
  const files = Promise.all((packages ?? []).map((name) => readAsset(assets, name)));
  const restored = await restore(config, assets);
  const pyodide = restored ?? (await load({ ...config, _makeSnapshot: Boolean(keepSnapshot) }));
  const paths = (packages ?? []).map((name) => `/lib/${name}`);
  for (const [at, data] of (await files).entries()) pyodide.FS.writeFile(paths[at] ?? "", data);
  if (packages && !restored) {
    pyodide.runPython(`import sys; sys.path += ${JSON.stringify(paths)}; import ${core.join()}`);
    await optionally(() => keepSnapshot?.(packSnapshot(pyodide.makeMemorySnapshot())));
  }
  return pyodide;
}

function restore(config: PyodideConfig, assets: Assets): Promise<PyodideAPI | undefined> {
  return optionally(async () => {
    const stored = await assets.snapshot?.();
    if (!stored) return undefined;
    // Pyodide would wait for a whole snapshot before it compiles its WebAssembly. So it is given
    // room for the first block, and both are ready by the time that it looks there.
    const firstBlock = new Uint8Array(BLOCK_BYTES);
    const reading = stored.arrayBuffer();
    let putBack = () => {};
    const pyodide = await load({
      ...config,
      _loadSnapshot: firstBlock,
      async createPyodideModule(settings) {
        const [module, packed] = await Promise.all([createCollectableModule(settings), reading]);
        const runtime = module as unknown as Runtime;
        putBack = noteTrampoline(runtime);
        firstBlock.set(unpackSnapshot(packed, runtime.HEAPU8));
        return module;
      },
    });
    putBack();
    (await reading).transfer(0); // Pyodide would hold on to it, through its configuration
    return pyodide;
  });
}

interface Runtime {
  HEAPU8: Uint8Array;
  HEAP32: Int32Array;
  __PyRuntime: number;
  __PyEM_EMSCRIPTEN_TRAMPOLINE_OFFSET: number;
}

/**
 * Python calls its C functions through WebAssembly where it can, and otherwise through JavaScript,
 * which is slower and cannot wait for a promise. A snapshot would bring along Node's choice.
 */
function noteTrampoline(runtime: Runtime): () => void {
  const offset = runtime.HEAP32[runtime.__PyEM_EMSCRIPTEN_TRAMPOLINE_OFFSET / 4] ?? 0;
  const place = (runtime.__PyRuntime + offset) / 4;
  const pointer = runtime.HEAP32.slice(place, place + 1);
  return () => runtime.HEAP32.set(pointer, place);
}

/** Snapshots are a private feature of Pyodide. A plain start is only slower. */
async function optionally<Value>(work: () => Value): Promise<Awaited<Value> | undefined> {
  try {
    return await work();
  } catch (error) {
    console.warn("aicpm: doing without the memory snapshot.", error);
    return undefined;
  }
}

/**
 * Emscripten and Pyodide listen for messages to schedule callbacks, which the core never uses.
 * Those listeners would keep every interpreter's memory for as long as this context lives.
 */
const createCollectableModule: typeof createPyodideModule = (settings) => {
  const { addEventListener, MessageChannel } = globalThis;
  Object.assign(globalThis, { addEventListener: () => {}, MessageChannel: undefined });
  try {
    return createPyodideModule(settings);
  } finally {
    Object.assign(globalThis, { addEventListener, MessageChannel });
  }
};

export function readAsset({ base, read = fetchBytes }: Assets, name: string) {
  return read(`${base}${name}`);
}

async function fetchBytes(url: string): Promise<Uint8Array<ArrayBuffer>> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} answered ${response.status}.`);
  return new Uint8Array(await response.arrayBuffer());
}

/** Pyodide swallows a failure to instantiate its WebAssembly and waits for ever, so watch it. */
function load(config: PyodideConfig): Promise<PyodideAPI> {
  const { instantiateStreaming } = WebAssembly;
  return new Promise<PyodideAPI>((resolve, reject) => {
    WebAssembly.instantiateStreaming = async (source, imports) => {
      try {
        const response = await source;
        if (!response.ok) throw new Error(`${response.url} answered ${response.status}.`);
        // Streaming needs the right media type, which not every host sends.
        return await (response.headers.get("content-type") === "application/wasm"
          ? instantiateStreaming(response, imports)
          : WebAssembly.instantiate(await response.arrayBuffer(), imports));
      } catch (error) {
        reject(error);
        throw error;
      }
    };
    loadPyodide(config).then(resolve, reject);
  }).finally(() => {
    WebAssembly.instantiateStreaming = instantiateStreaming;
  });
}
