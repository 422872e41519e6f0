/** The worker in which the embed and the verifier page run Python. */

import { wasAskedForByAnotherBuild } from "../addresses.ts";
import { messageOf } from "../errors.ts";
import { setTranslation, type Translation } from "../language.ts";
import * as words from "../words/failure.ts";
import type { Call } from "./commands.ts";
import { type Files, manageDownloads } from "./downloads.ts";
import { Engine } from "./engine.ts";
import { answerBatches, inSecondWorker, isSecondWorker } from "./second-worker.ts";

export type ToWorker = { id: number; call: Call; translation?: Translation };
export type Progress = { downloaded: number };
export type FromWorker = { id: number; result: string } | { id: number; error: string };

/** Set by the build. */
declare const PYTHON_FILES: Files;

const isOutdated = wasAskedForByAnotherBuild(import.meta.url);
if (isOutdated) fetch(new URL("aicpm.js", import.meta.url), { cache: "reload" }).catch(() => {});

if (isSecondWorker && !isOutdated) answerBatches();
else runPython();

function runPython(): void {
  const base = new URL("python/", import.meta.url).href;
  manageDownloads(base, PYTHON_FILES, (downloaded) =>
    postMessage({ downloaded } satisfies Progress),
  );
  const engine = new Engine({ base }, inSecondWorker());
  engine.start().catch(() => {}); // a call tries again, and reports the failure

  addEventListener("message", async ({ data }: MessageEvent<ToWorker>) => {
    const { id, call, translation } = data;
    if (translation) setTranslation(translation);
    if (isOutdated) return postMessage({ id, error: words.siteUpdated() } satisfies FromWorker);
    const reply: FromWorker = await engine.run(call).then(
      (result) => ({ id, result }),
      (error) => ({ id, error: messageOf(error) }),
    );
    postMessage(reply);
  });
}
