/**
 * A second worker from the same script, for signatures alone. Chromium checks Ed25519 on the
 * thread that asks, so Python would have to wait.
 */

import { checkBatch, type Elsewhere } from "./batches.ts";
import type { Bytes } from "./frames.ts";
import { trustedScript } from "./trusted-script.ts";

const NAME = "aicpm signatures";

export const isSecondWorker = self.name === NAME;

export function answerBatches(): void {
  addEventListener("message", async ({ data, ports: [port] }: MessageEvent<Bytes>) =>
    port?.postMessage(await checkBatch(data).catch(() => null)),
  );
}

/** It starts with the first batch, and ends with this worker. A page's policy may forbid it. */
export function inSecondWorker(): Elsewhere {
  let worker: Worker | undefined;
  const failure = Promise.withResolvers<null>();
  return async (frame) => {
    worker ??= new Worker(trustedScript(location.href), { type: "module", name: NAME });
    // Only a script of another release, which the server may have by now, answers on this port.
    worker.onmessage = worker.onerror = (event: Event) => {
      event.preventDefault(); // or an error would go on to the page, as this worker's own
      worker?.terminate();
      failure.resolve(null);
    };
    const { port1, port2 } = new MessageChannel();
    worker.postMessage(frame, [port2]);
    const answered = new Promise<MessageEvent>((resolve) => {
      port1.onmessage = resolve;
    });
    const reply = await Promise.race([answered, failure.promise]);
    port1.close();
    if (!reply?.data) throw new Error("the second worker failed");
    return reply.data;
  };
}
