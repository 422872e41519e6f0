/** Holds a file from its first piece until the request that names it. */

import { MOST_MEDIA_BYTES, readAtMost } from "../../../web/src/streams.ts";
import * as words from "../../../web/src/words/media.ts";
import { Unread } from "../media/failure.ts";
import type { HeldFile } from "../messages.ts";

const LIFETIME_MS = 120_000;

interface Upload {
  writer: WritableStreamDefaultWriter<Uint8Array>;
  content: Promise<Blob>;
  expiry: ReturnType<typeof setTimeout>;
}

const uploads = new Map<string, Upload>();

export function addPiece(id: string, piece: Uint8Array, isPrivate: boolean): Promise<void> {
  return (uploads.get(id) ?? begin(id, isPrivate)).writer.write(piece);
}

export async function uploaded({ id, size }: HeldFile): Promise<Blob> {
  const upload = uploads.get(id);
  uploads.delete(id);
  clearTimeout(upload?.expiry);
  await upload?.writer.close();
  const content = (await upload?.content) ?? new Blob();
  // The browser may have shut the background down between two pieces.
  if (content.size !== size || size > MOST_MEDIA_BYTES) throw new Unread(words.interrupted(), true);
  return content;
}

/** A browser keeps a long response's Blob on the disk, where a private window must leave nothing. */
function begin(id: string, isPrivate: boolean): Upload {
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  const [response, writer] = [new Response(readable), writable.getWriter()];
  const content = isPrivate
    ? readAtMost(response, MOST_MEDIA_BYTES).then((data) => new Blob([data]))
    : response.blob();
  content.catch(() => {}); // nobody waits for one that expires
  const expiry = setTimeout(() => {
    uploads.delete(id);
    writer.abort();
  }, LIFETIME_MS);
  const upload = { writer, content, expiry };
  uploads.set(id, upload);
  return upload;
}
