/** Writes `dist/web/` and `dist/extension/` from the sources and the wheels in `build/wheels/`. */

import { rm } from "node:fs/promises";
import { buildPython } from "./python.ts";
import { buildEmbed, buildExtension } from "./targets.ts";

await rm("dist/web", { recursive: true, force: true });
await rm("dist/extension", { recursive: true, force: true });
const python = await buildPython();
await Promise.all([
  buildEmbed(python),
  buildExtension("chromium", python),
  buildExtension("firefox", python),
]);
