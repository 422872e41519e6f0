/** Installs our wheel into Pyodide with micropip, and cuts the result down to what is imported. */

import { mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { loadPyodide, type PyodideAPI } from "pyodide";
import bundles from "../../web/src/python/bundles.json";
import { packSnapshot } from "../../web/src/python/snapshot.ts";
import { BINARY, SCRIPT, writeLeanRuntime } from "./runtime.ts";

const WHEELS = resolve("build/wheels");
const SITE = resolve("build/site-packages");
const OUT = resolve("build/python");
const TOOLS = resolve("tools/pyodide");
export const LEAN_SCRIPT = `${OUT}/${SCRIPT}`;

const BROTLI = "node_modules/brotli-dec-wasm/pkg/brotli_dec_wasm_bg.wasm";
const STOCK = ["pyodide.mjs", SCRIPT, BINARY, "python_stdlib.zip"];

/** A bundle that is needed only after another one leaves out that one's modules. */
const ADDS_TO: Record<string, string[]> = { identity: bundles.c2pa };

export interface PythonFiles {
  runtime: string[];
  snapshot?: string;
  /** Where Pyodide is unmodified: the names of what Python imports from. */
  packages?: string[];
}

export async function installWheels(): Promise<void> {
  for (const folder of [SITE, OUT]) {
    await rm(folder, { recursive: true, force: true });
    await mkdir(folder, { recursive: true });
  }
  await runTool(await startPyodide(), "install", await wheels());
}

export async function leanPython(): Promise<Required<Omit<PythonFiles, "packages">>> {
  await runTool(await startPyodide(), "lean", ["/out/lean.zip"]);
  // A new interpreter for each, so that a bundle holds all that it needs beyond the core.
  for (const [name, modules] of Object.entries(bundles)) {
    const pyodide = await startPyodide(`${OUT}/lean.zip`);
    const extra = name === "core" ? [] : modules;
    const given = [...bundles.core, ...(ADDS_TO[name] ?? [])];
    await runTool(pyodide, "bundle", [`/out/${name}.zip`, given.join(" "), extra.join(" ")]);
  }
  await runTool(await startPyodide(), "bundle", ["/out", JSON.stringify(bundles)], "index");
  await writeLeanRuntime(OUT);
  await writeFile(`${OUT}/snapshot.bin`, await snapshot());
  const zips = Object.keys(bundles).map((name) => `${OUT}/${name}.zip`);
  return {
    runtime: [...zips, `${OUT}/${BINARY}`, BROTLI],
    snapshot: `${OUT}/snapshot.bin`,
  };
}

/** Mozilla rebuilds a package byte for byte, and takes other people's code only as it was released. */
export async function stockPython(): Promise<PythonFiles> {
  const modules = Object.values(bundles).flat().join(" ");
  await runTool(await startPyodide(), "bundle", ["/out/aicpm.zip", modules], "own");
  const libraries = (await wheels()).filter((name) => !/^(aicpm|micropip)/.test(name));
  return {
    runtime: [
      ...STOCK.map((name) => `node_modules/pyodide/${name}`),
      ...libraries.map((name) => `${WHEELS}/${name}`),
      `${OUT}/aicpm.zip`,
      BROTLI,
    ],
    packages: ["aicpm.zip", ...libraries],
  };
}

async function startPyodide(stdLibURL?: string): Promise<PyodideAPI> {
  // Without the columns of each instruction, bytecode is a fifth smaller.
  const env = { PYTHONHASHSEED: "0", PYTHONDONTWRITEBYTECODE: "1", PYTHONNODEBUGRANGES: "1" };
  const pyodide = await loadPyodide({ env, stdLibURL });
  const site = pyodide.runPython("import sys; sys.path[-1]");
  for (const [inside, outside] of Object.entries({
    [site]: SITE,
    "/wheels": WHEELS,
    "/out": OUT,
  })) {
    pyodide.mountNodeFS(inside, outside);
  }
  return pyodide;
}

async function wheels(): Promise<string[]> {
  return (await readdir(WHEELS)).filter((name) => name.endsWith(".whl")).sort();
}

async function runTool(
  pyodide: PyodideAPI,
  name: string,
  args: string[],
  entry = "main",
): Promise<void> {
  pyodide.runPython(await readFile(`${TOOLS}/${name}.py`, "utf8"));
  await pyodide.globals.get(entry)(...args);
}

/** The heap just after the core is imported. Restoring it is several times faster than importing. */
async function snapshot(): Promise<Uint8Array> {
  // Python gets a working `run_sync` only if it starts where WebAssembly can wait for a promise.
  // Browsers can, and Node 20 cannot. Nothing waits while the snapshot is made.
  if (!("Suspending" in WebAssembly)) {
    const Suspending = new Proxy(Function, { construct: (_, [imported]) => imported });
    Object.assign(WebAssembly, { Suspending, promising: (exported: unknown) => exported });
  }
  const pyodide = await loadPyodide({
    // The runtime that will restore it, since the places of its functions depend on the exports.
    indexURL: OUT,
    createPyodideModule: (await import(pathToFileURL(LEAN_SCRIPT).href)).default,
    lockFileURL: resolve("node_modules/pyodide/pyodide-lock.json"),
    stdLibURL: `${OUT}/core.zip`,
    _makeSnapshot: true,
  });
  pyodide.runPython(`import ${bundles.core.join(", ")}`);
  return packSnapshot(pyodide.makeMemorySnapshot());
}
