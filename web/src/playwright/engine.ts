/** The embed's Python, under Node. It is a bundle of its own, since Pyodide must be a module. */

import { readFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { Engine } from "../python/engine.ts";

export const engine = new Engine({
  base: fileURLToPath(new URL("../python/", import.meta.url)),

  read: async (path) => new Uint8Array(await readFile(path)),
});
