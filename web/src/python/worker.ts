/** The worker in which the embed and the verifier page run Python. */

import { messageOf } from "../errors.ts";
import type { Call } from "./commands.ts";
import { type Files, manageDownloads } from "./downloads.ts";
import { Engine } from "./engine.ts";

export type ToWorker = { id: number; call: Call };
export type Progress = { downloaded: number };
export type FromWorker = { id: number; result: string } | { id: number; error: string };

/** Set by the build. */
declare const PYTHON_FILES: Files;

const base = new URL("python/", import.meta.url).href;
manageDownloads(base, PYTHON_FILES, (downloaded) => postMessage({ downloaded } satisfies Progress));
const engine = new Engine({ base, hasSnapshot: false });
engine.start().catch(() => {}); // a call tries again, and reports the failure

addEventListener("message", async ({ data: { id, call } }: MessageEvent<ToWorker>) => {
  const reply: FromWorker = await engine.run(call).then(
    (result) => ({ id, result }),
    (error) => ({ id, error: messageOf(error) }),
  );
  postMessage(reply);
});
