/** Verifies a file in the browser without showing it. */

import { readMarkup } from "../dom/markup.ts";
import { messageOf } from "../errors.ts";
import type { Call, Run } from "../python/commands.ts";
import type { Lookups, Result, Tile } from "../python/wire.ts";
import { LARGE_FILE_BYTES, MOST_MEDIA_BYTES } from "../streams.ts";
import { cardOf } from "../ui/card.ts";
import { type Child, h } from "../ui/elements.ts";
import { type Phase, shownResultOf } from "../ui/phase.ts";
import * as failure from "../words/failure.ts";
import * as words from "../words/verifier.ts";
import { comparisonOf, imagePreview, textPreview } from "./preview.ts";

export interface FileCheck {
  content: Blob;
  /** A detached AICPM manifest or a C2PA sidecar. */
  detached?: File | undefined;
  proof?: File | undefined;
  /** Signed originals. */
  catalogue?: File[];
  options: Call["options"];
  isInSheet?: boolean;
  getLists: () => Promise<unknown>;
}

export interface Checked {
  card: HTMLElement;
  /** A file that stands alone has none if it could not be read. */
  tile: Tile | undefined;
  askedHosts: string[];
  lacksLists: boolean;
}

/** Calls `show` with the result, and again after each lookup. Rejects if a tile cannot be made. */
export async function checkFile(
  run: Run,
  file: FileCheck,
  show: (checked: Checked) => unknown,
  lookups: Lookups = {},
): Promise<void> {
  let phase: Phase;
  let result: Partial<Result> = {};
  const shown: Child[] = [file.detached, file.proof].map(
    (one) => one && hint(words.checkedWith(one)),
  );
  const { isInSheet } = file;
  try {
    const found = await verify(run, { ...file, options: { ...file.options, ...lookups } });
    const { text = "", comparison = [] } = found;
    [phase, result] = [shownResultOf(found, text), found];
    if (found.hasPictures) shown.push(hint(words.picturesSkipped()));
    if (comparison.length) shown.push(comparisonOf(comparison));
    if (text) shown.push(textPreview(text, found));
    else if (!comparison.length && !isInSheet) shown.push(await imagePreview(file.content));
  } catch (error) {
    phase = { kind: "error", message: messageOf(error) };
    if (isInSheet) result = { tile: await unreadableTile(run, file, phase.message) };
  }
  const again = async (more: Lookups) => {
    card.element.replaceChildren(...cardOf({ kind: "checking" }, {}).element.childNodes);
    await checkFile(run, file, show, more).catch((error) => {
      const failed = cardOf({ kind: "error", message: messageOf(error) }, actions);
      card.element.replaceChildren(...failed.element.childNodes);
    });
  };
  const actions = {
    lookUp: (ask: string[]) => again({ ask, replies: result.replies }),
    retry: () => again(lookups),
    getLists: isInSheet ? undefined : file.getLists, // a sheet offers them once, at its head
  };
  const card = cardOf(phase, actions);
  card.rest.before(...shown.flatMap((one) => one || [])); // the answer comes first
  for (const history of card.element.querySelectorAll(".history")) history.setAttribute("open", "");
  const askedHosts = phase.kind === "result" ? phase.askedHosts : [];
  const lacksLists = Boolean(result.report?.c2pa?.lists_missing);
  await show({ card: card.element, tile: result.tile, askedHosts, lacksLists });
}

function hint(text: string): HTMLElement {
  return h("p", { class: "hint" }, text);
}

async function unreadableTile(
  run: Run,
  { content, options }: FileCheck,
  cause: string,
): Promise<Tile> {
  const parts = await bytesOf(content).then(
    (data) => [data],
    () => [],
  );
  const about = { name: options.name, cause };
  return JSON.parse(await run({ command: "unreadableTile", options: about, parts }));
}

export async function verify(
  run: Run,
  { content, detached, proof, catalogue = [], options }: FileCheck,
): Promise<Result & { hasPictures: boolean }> {
  refuseIfLarge(content);
  const file = content.size > LARGE_FILE_BYTES ? content : undefined;
  const data = file ? "" : await bytesOf(content);
  const { html } = JSON.parse(await run({ command: "renderFile", options, parts: [data], file }));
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
  const result: Result = JSON.parse(
    await run({ command: "verifyFile", options: about, parts, file }),
  );
  return { ...result, hasPictures: /<img\s/i.test(html ?? "") };
}

async function bytesOf(blob: Blob): Promise<Uint8Array> {
  refuseIfLarge(blob);
  return new Uint8Array(await blob.arrayBuffer());
}

function refuseIfLarge({ size }: Blob): void {
  if (size > MOST_MEDIA_BYTES) throw new Error(failure.tooLarge({ count: MOST_MEDIA_BYTES }));
}
