/** Writes `dist/` from the sources and the wheels in `build/wheels/`. */

import { rm } from "node:fs/promises";
import { installWheels, leanPython, stockPython } from "./python.ts";
import {
  buildEmbed,
  buildExtension,
  buildPlaywrightHelper,
  buildWordPressEditor,
} from "./targets.ts";

const isFirefoxOnly = process.argv[2] === "firefox";

for (const target of isFirefoxOnly
  ? ["extension/firefox"]
  : ["web", "extension", "playwright", "wordpress"]) {
  await rm(`dist/${target}`, { recursive: true, force: true });
}
await installWheels();
await buildExtension("firefox", await stockPython());
if (!isFirefoxOnly) {
  const python = await leanPython();
  await Promise.all([
    buildEmbed(python),
    buildPlaywrightHelper(),
    buildWordPressEditor(),
    buildExtension("chromium", python),
  ]);
}
