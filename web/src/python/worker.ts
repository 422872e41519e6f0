/** The worker in which the embed and the verifier page run Python. */

import { messageOf } from "../errors.ts";
import type { Call } from "./commands.ts";
import { Engine } from "./engine.ts";

export type ToWorker = { id: number; call: Call };
export type FromWorker = { id: number; result: string } | { id: number; error: string };

const engine = new Engine({ base: new URL("python/", import.meta.url).href, hasSnapshot: false });
engine.start().catch(() => {}); // a call tries again, and reports the failure

addEventListener("message", async ({ data: { id, call } }: MessageEvent<ToWorker>) => {
  const reply: FromWorker = await engine.run(call).then(
    (result) => ({ id, result }),
    (error) => ({ id, error: messageOf(error) }),
  );
  postMessage(reply);
});
