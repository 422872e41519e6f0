/** Writes `dist/` from the sources and the wheels in `build/wheels/`. */

import { rm } from "node:fs/promises";
import { buildPython } from "./python.ts";
import { buildEmbed, buildExtension, buildPlaywrightHelper } from "./targets.ts";

for (const target of ["web", "extension", "playwright"]) {
  await rm(`dist/${target}`, { recursive: true, force: true });
}
const python = await buildPython();
await Promise.all([
  buildEmbed(python),
  buildPlaywrightHelper(),
  buildExtension("chromium", python),
  buildExtension("firefox", python),
]);
