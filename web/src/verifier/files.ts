/** Verifies a file in the browser without showing it. */

import { readMarkup } from "../dom/markup.ts";
import { messageOf } from "../errors.ts";
import type { Call, Run } from "../python/commands.ts";
import type { Lookups, Result } from "../python/wire.ts";
import { MOST_MEDIA_BYTES } from "../streams.ts";
import { cardOf } from "../ui/card.ts";
import { type Child, h } from "../ui/elements.ts";
import { type Phase, shownResultOf } from "../ui/phase.ts";
import * as failure from "../words/failure.ts";
import * as words from "../words/verifier.ts";
import { imagePreview, textPreview } from "./preview.ts";

export interface FileCheck {
  content: Blob;
  /** A detached AICPM manifest or a C2PA sidecar. */
  detached?: File | undefined;
  proof?: File | undefined;
  /** Signed originals. */
  catalogue?: File[];
  options: Call["options"];
  getLists: () => Promise<unknown>;
}

/** Calls `show` with a card at once, again with the result, and again after each lookup. */
export async function checkFile(
  run: Run,
  file: FileCheck,
  show: (phase: Phase, card: HTMLElement) => void,
  lookups: Lookups = {},
): Promise<void> {
  let phase: Phase = { kind: "checking" };
  show(phase, cardOf(phase, {}).element);
  let replies: Lookups["replies"];
  let preview: Child;
  const hints = [file.detached, file.proof].flatMap((one) => (one ? words.checkedWith(one) : []));
  try {
    const {
      text = "",
      hasPictures,
      ...result
    } = await verify(run, {
      ...file,
      options: { ...file.options, ...lookups },
    });
    phase = shownResultOf(result, text);
    replies = result.replies;
    if (hasPictures) hints.push(words.picturesSkipped());
    preview = text ? textPreview(text, result) : await imagePreview(file.content);
  } catch (error) {
    phase = { kind: "error", message: messageOf(error) };
  }
  const lookUp = (ask: string[]) => checkFile(run, file, show, { ask, replies });
  const card = cardOf(phase, { lookUp, getLists: file.getLists });
  card.rest.before(...hints.map((hint) => h("p", { class: "hint" }, hint)), preview || ""); // the answer comes first
  show(phase, card.element);
}

export async function verify(
  run: Run,
  { content, detached, proof, catalogue = [], options }: FileCheck,
): Promise<Result & { hasPictures: boolean }> {
  const data = await bytesOf(content);
  const { html } = JSON.parse(await run({ command: "renderFile", options, parts: [data] }));
  const reading = html === null ? "" : JSON.stringify(await readMarkup(html));
  const extras = [detached, proof, ...catalogue].map((blob) => blob ?? new Blob());
  refuseIfLarge(new Blob(extras));
  const [beside = "", ...others] = await Promise.all(extras.map(bytesOf));
  const about = {
    ...options,
    hasProof: Boolean(proof),
    catalogue: catalogue.map(({ name }) => name),
  };
  const parts = [data, beside, reading, ...others];
  const result: Result = JSON.parse(await run({ command: "verifyFile", options: about, parts }));
  return { ...result, hasPictures: /<img\s/i.test(html ?? "") };
}

async function bytesOf(blob: Blob): Promise<Uint8Array> {
  refuseIfLarge(blob);
  return new Uint8Array(await blob.arrayBuffer());
}

function refuseIfLarge({ size }: Blob): void {
  if (size > MOST_MEDIA_BYTES) throw new Error(failure.tooLarge({ count: MOST_MEDIA_BYTES }));
}
