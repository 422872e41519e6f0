/**
 * Pyodide's runtime without the exports that nothing uses. It has over 8,000, for libraries in C to
 * link against, and we load none. They are half of its script, and each is set up at every start.
 */

import { readFile, writeFile } from "node:fs/promises";

export const SCRIPT = "pyodide.asm.mjs";
export const BINARY = "pyodide.asm.wasm";

const STOCK = "node_modules/pyodide";
const OTHER_USERS = [`${STOCK}/pyodide.mjs`, "web/src/python/boot.ts"];

/** Emscripten declares a variable for each export, and then assigns them all in one function. */
const BINDINGS = /var [\w,]+;function assignWasmExports\(wasmExports\)\{([^}]+)\}/;
/** The script knows these only as `wasmMemory` and `wasmTable`. */
const RENAMED = "memory __indirect_function_table";
/** An import's first address. To link one takes a module of its own, and WebGL has 280. */
const UNLINKED = /(GOT\[symName\]=new WebAssembly\.Global\(\{[^}]+\},)-1/;
const HEADER_BYTES = 8;
const EXPORT_SECTION = 7;

type IsUsed = (name: string) => boolean;

export async function writeLeanRuntime(folder: string): Promise<void> {
  const script = await readFile(`${STOCK}/${SCRIPT}`, "utf8");
  const binary = await readFile(`${STOCK}/${BINARY}`);
  const [bindings, assignments] = BINDINGS.exec(script) ?? [];
  if (!bindings || !assignments) throw new Error(`${SCRIPT} binds its exports in a new way.`);
  const others = await Promise.all(OTHER_USERS.map((path) => readFile(path, "utf8")));
  const isUsed = namedIn([script.replace(bindings, ""), ...others, RENAMED].join("\n"));

  const lean = script
    .replace(bindings, () => bindingsOf(assignments.split(";"), isUsed))
    .replace(UNLINKED, '$1symName.startsWith("emscripten_gl")?0:-1');
  await writeFile(`${folder}/${SCRIPT}`, lean);
  await writeFile(`${folder}/${BINARY}`, withExports(binary, isUsed));
}

/** Any mention counts. C's `free` is `_free` in JavaScript. */
function namedIn(code: string): IsUsed {
  const bare = (name: string) => name.replace(/^_+/, "");
  const words = new Set(code.match(/\w+/g)?.map(bare));
  return (name) => words.has(bare(name));
}

/** Each is like `_free=Module["_free"]=wasmExports["free"]`, and may set further variables. */
function bindingsOf(assignments: string[], isUsed: IsUsed): string {
  const kept = assignments.filter((one) => isUsed(/wasmExports\["(\w+)"/.exec(one)?.[1] ?? ""));
  const variables = kept.flatMap((one) => one.match(/\w+(?==)/g) ?? []);
  return `var ${variables.join()};function assignWasmExports(wasmExports){${kept.join(";")}}`;
}

/** Only the list of exports changes. All code and data stay where they are. */
function withExports(binary: Buffer, isUsed: IsUsed): Buffer {
  let at = HEADER_BYTES;
  const number = (): number => {
    const byte = binary.readUint8(at++);
    return byte < 128 ? byte : byte - 128 + 128 * number();
  };
  const bytes = (count: number) => {
    at += count;
    return binary.subarray(at - count, at);
  };

  while (number() !== EXPORT_SECTION) bytes(number());
  const before = binary.subarray(0, at);
  number(); // the section's size
  const kept = Array.from({ length: number() }).flatMap(() => {
    const start = at;
    const name = bytes(number()).toString();
    number(); // its kind
    number(); // its index
    return isUsed(name) ? [binary.subarray(start, at)] : [];
  });
  const section = Buffer.concat([leb128(kept.length), ...kept]);
  return Buffer.concat([before, leb128(section.length), section, binary.subarray(at)]);
}

function leb128(value: number): Uint8Array {
  return Uint8Array.from(value < 128 ? [value] : [128 + (value % 128), ...leb128(value >> 7)]);
}
