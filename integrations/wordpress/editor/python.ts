/** The verifier. `editor.js` and `media.js` share one, since it is slow to start. */

import { PythonWorker } from "../../../web/src/python/worker-client.ts";
import { settings } from "./wordpress.ts";

const page = globalThis as { aicpmPython?: PythonWorker };
page.aicpmPython ??= new PythonWorker(new URL(settings.worker, location.href));

export const python = page.aicpmPython;
