/** Installs our wheel into Pyodide with micropip, and cuts the result down to what is imported. */

import { mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { resolve } from "node:path";
import { loadPyodide, type PyodideAPI } from "pyodide";
import bundles from "../../web/src/python/bundles.json";

const WHEELS = resolve("build/wheels");
const SITE = resolve("build/site-packages");
const OUT = resolve("build/python");
const TOOLS = resolve("tools/pyodide");

export interface PythonFiles {
  runtime: string[];
  snapshot: string;
}

export async function buildPython(): Promise<PythonFiles> {
  for (const folder of [SITE, OUT]) {
    await rm(folder, { recursive: true, force: true });
    await mkdir(folder, { recursive: true });
  }
  await install();
  await runTool(await startPyodide(), "lean", ["/out/lean.zip"]);
  // A new interpreter for each, so that a bundle holds all that it needs beyond the core.
  for (const [name, modules] of Object.entries(bundles)) {
    const pyodide = await startPyodide(`${OUT}/lean.zip`);
    const extra = name === "core" ? [] : modules;
    await runTool(pyodide, "bundle", [`/out/${name}.zip`, bundles.core.join(" "), extra.join(" ")]);
  }
  await writeFile(`${OUT}/snapshot.bin`, await snapshot());
  const zips = Object.keys(bundles).map((name) => `${OUT}/${name}.zip`);
  return {
    runtime: [
      ...zips,
      "node_modules/pyodide/pyodide.asm.wasm",
      "node_modules/brotli-dec-wasm/pkg/brotli_dec_wasm_bg.wasm",
    ],
    snapshot: `${OUT}/snapshot.bin`,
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

async function install(): Promise<void> {
  const wheels = (await readdir(WHEELS)).filter((name) => name.endsWith(".whl"));
  await runTool(await startPyodide(), "install", wheels);
}

async function runTool(pyodide: PyodideAPI, name: string, args: string[]): Promise<void> {
  pyodide.runPython(await readFile(`${TOOLS}/${name}.py`, "utf8"));
  await pyodide.globals.get("main")(...args);
}

/** The heap just after the core is imported. Restoring it is several times faster than importing. */
async function snapshot(): Promise<Uint8Array> {
  const pyodide = await loadPyodide({ stdLibURL: `${OUT}/core.zip`, _makeSnapshot: true });
  pyodide.runPython(`import ${bundles.core.join(", ")}`);
  return pyodide.makeMemorySnapshot();
}
