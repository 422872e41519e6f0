/** Runs commands in Python, and answers the requests that the core makes on the way. */

import { messageOf } from "../errors.ts";
import { translation } from "../language.ts";
import * as words from "../words/failure.ts";
import type { Batch, Elsewhere } from "./batches.ts";
import type { Assets } from "./boot.ts";
import { decompress } from "./brotli.ts";
import type { Call } from "./commands.ts";
import { pack, unpack } from "./frames.ts";
import { type HttpRequest, send } from "./http.ts";
import { Interpreter } from "./interpreter.ts";
import { miniaturesOf } from "./miniatures.ts";
import { previewOf } from "./previews.ts";

type Reply =
  | { kind: "done" }
  | { kind: "refused"; message: string }
  | { kind: "import"; bundle: string }
  | ({ kind: "signatures" } & Batch)
  | { kind: "results"; batch: number }
  | { kind: "http"; request: HttpRequest }
  | { kind: "brotli"; enough: number }
  | { kind: "miniatures" }
  | { kind: "preview"; side: number }
  | { kind: "wait"; seconds: number };

class Refusal extends Error {}

/** Starts Python on first use, and again after a crash or `release()`. */
export class Engine {
  readonly #assets: Assets;
  readonly #elsewhere: Elsewhere | undefined;
  #interpreter: Promise<Interpreter> | undefined;
  #lastJob = 0;

  constructor(assets: Assets, elsewhere?: Elsewhere) {
    this.#elsewhere = elsewhere;
    this.#assets = assets;
  }

  start(): Promise<Interpreter> {
    this.#interpreter ??= Interpreter.start(this.#assets).catch((error) => {
      this.release();
      throw new Error(words.cannotStart({ cause: messageOf(error) }));
    });
    return this.#interpreter;
  }

  get isStarted(): boolean {
    return this.#interpreter !== undefined;
  }

  release(): void {
    this.#interpreter = undefined;
  }

  async run(call: Call): Promise<string> {
    const python = await this.start();
    try {
      if (translation) python.speak(translation);
      const job = ++this.#lastJob;
      return await python.lending(job, call, (lent) =>
        drive(python, this.#assets, job, lent, this.#elsewhere),
      );
    } catch (error) {
      // After anything but a refusal, the interpreter's state cannot be relied on.
      if (!(error instanceof Refusal)) this.release();
      throw error;
    }
  }
}

async function drive(
  python: Interpreter,
  assets: Assets,
  job: number,
  call: Call,
  elsewhere?: Elsewhere,
): Promise<string> {
  const options = { ...call.options, now: Date.now() };
  const opening = pack({ job, command: call.command, options }, call.parts);
  let frame = opening;
  for (;;) {
    const bytes = call.file ? await python.exchangeAndRead(frame) : python.exchange(frame);
    const [reply, parts] = unpack<Reply>(bytes);
    switch (reply.kind) {
      case "done":
        return new TextDecoder().decode(parts[0]);
      case "refused":
        throw new Refusal(reply.message);
      case "import":
        await python.provide(reply.bundle);
        frame = opening;
        break;
      case "signatures":
        frame = pack({ job, answer: await python.batches.begin(reply, bytes, elsewhere) });
        break;
      case "results":
        frame = pack({ job, answer: await python.batches.resultsOf(reply.batch) });
        break;
      case "http": {
        const [answer, body] = await send(reply.request, parts[0]);
        frame = pack({ job, answer }, body);
        break;
      }
      case "brotli": {
        const plain = await decompress(assets, parts[0] ?? new Uint8Array(), reply.enough);
        frame = pack({ job, answer: null }, [plain]);
        break;
      }
      case "miniatures":
      case "preview": {
        const [image = new Uint8Array(), original] = parts;
        const made = await (reply.kind === "preview"
          ? previewOf(image, reply.side)
          : miniaturesOf(image, original));
        frame =
          typeof made === "string"
            ? pack({ job, answer: made })
            : pack({ job, answer: null }, made);
        break;
      }
      case "wait":
        await new Promise((wake) => setTimeout(wake, reply.seconds * 1000));
        frame = pack({ job, answer: null });
        break;
    }
  }
}
