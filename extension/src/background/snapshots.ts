/**
 * Firefox's package has only Pyodide's own files, so its snapshot is made on the first start. It is
 * taken before any page is read, and kept where only the extension can reach it.
 */

import type { Assets } from "../../../web/src/python/boot.ts";

/** Set by the build: a snapshot fits only the very files that it was made from. */
declare const PYTHON_BUILD: string;

export const ownSnapshots: Pick<Assets, "snapshot" | "keepSnapshot"> = {
  async snapshot() {
    const folder = await navigator.storage.getDirectory();
    const file = await folder.getFileHandle(PYTHON_BUILD).then(
      (handle) => handle.getFile(),
      () => undefined,
    );
    return file?.size ? file : undefined;
  },

  keepSnapshot(snapshot) {
    save(snapshot).catch((error) => console.warn("aicpm: the snapshot was not kept.", error));
  },
};

/** The file is empty until it is closed, so a start never meets half of one. */
async function save(snapshot: Uint8Array): Promise<void> {
  const folder = await navigator.storage.getDirectory();
  for await (const earlier of folder.keys()) await folder.removeEntry(earlier);
  const handle = await folder.getFileHandle(PYTHON_BUILD, { create: true });
  const stream = await handle.createWritable();
  await stream.write(snapshot as Uint8Array<ArrayBuffer>);
  await stream.close();
}
