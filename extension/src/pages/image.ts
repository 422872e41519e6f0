/** Checks one image. A host can serve other bytes a second time, so the bytes checked are shown. */

import { toBase64 } from "../../../web/src/base64.ts";
import { messageOf } from "../../../web/src/errors.ts";
import type { Run } from "../../../web/src/python/commands.ts";
import { MOST_DOCUMENT_BYTES, readAtMost } from "../../../web/src/streams.ts";
import { fill, h } from "../../../web/src/ui/elements.ts";
import { labelOf } from "../../../web/src/ui/label.ts";
import { startPage } from "../../../web/src/ui/own-page.ts";
import { strings } from "../../../web/src/ui/strings.ts";
import { checkFile } from "../../../web/src/verifier/files.ts";
import { ask, type ImageRequest } from "../messages.ts";

const words = strings.image;
const preview = h("div");
const result = h("div", { class: "result" });

const run: Run = ({ parts, ...call }) =>
  ask("runOnFile", {
    ...call,
    parts: parts.map((part) =>
      toBase64(typeof part === "string" ? new TextEncoder().encode(part) : part),
    ),
  });

/** Runs in the page's frame, where its cache, its cookies and its blob: URLs are at hand. */
async function readInFrame(url: string, most: number): Promise<unknown> {
  const response = await fetch(url, { cache: "force-cache" }).catch(() => undefined);
  const blob = response?.ok ? await response.blob() : undefined;
  if (!blob || blob.size > most) return null;
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onloadend = () => resolve(reader.result);
    reader.readAsDataURL(blob);
  });
}

async function load({ url, tabId, frameId }: ImageRequest): Promise<Blob> {
  const target = { tabId, frameIds: [frameId] };
  const [inFrame] = await chrome.scripting
    .executeScript({ target, func: readInFrame, args: [url, MOST_DOCUMENT_BYTES] })
    .catch(() => []);
  const source = typeof inFrame?.result === "string" ? inFrame.result : url;
  const response = await fetch(source, { credentials: "omit", referrerPolicy: "no-referrer" });
  if (!response.ok) throw new Error(words.unreadable(response.status));
  return new Blob([await readAtMost(response, MOST_DOCUMENT_BYTES)]);
}

startPage(words.title, h("p", {}, words.intro), preview, result);
try {
  const id = location.hash.slice(1);
  const { [id]: request } = await chrome.storage.session.get<Record<string, ImageRequest>>(id);
  await chrome.storage.session.remove(id);
  if (!request) throw new Error(words.gone);
  const content = await load(request);
  fill(preview, h("img", { class: "preview", src: URL.createObjectURL(content), alt: words.alt }));
  await checkFile(run, { content, options: {} }, (label) => fill(result, label));
} catch (error) {
  fill(result, labelOf({ kind: "error", message: messageOf(error) }, {}).element);
}
