/** The files of a folder that was dropped or chosen, each named by its path. */

/** Call it during the drop: afterwards the browser empties the transfer. */
export async function droppedFiles({ items, files }: DataTransfer): Promise<File[]> {
  const entries = Array.from(items, (item) => item.webkitGetAsEntry()).filter((one) => !!one);
  if (!entries.some(({ isDirectory }) => isDirectory)) return [...files];
  return withoutHidden((await Promise.all(entries.map(filesIn))).flat());
}

export function chosenFiles(files: File[]): File[] {
  return withoutHidden(files.map((file) => named(file, file.webkitRelativePath)));
}

async function filesIn(entry: FileSystemEntry): Promise<File[]> {
  const path = entry.fullPath.slice(1);
  try {
    if (entry.isFile) {
      const file = await new Promise<File>((...ends) =>
        (entry as FileSystemFileEntry).file(...ends),
      );
      return [named(file, path)];
    }
    const [reader, files] = [(entry as FileSystemDirectoryEntry).createReader(), [] as File[]];
    for (;;) {
      // Chromium gives a hundred at a time.
      const batch = await new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends));
      if (!batch.length) return files;
      const shown = batch.filter(({ name }) => !name.startsWith("."));
      files.push(...(await Promise.all(shown.map(filesIn))).flat());
    }
  } catch (error) {
    // Its check will give the cause, so that it is not left out in silence.
    return [Object.assign(new File([], path), { arrayBuffer: () => Promise.reject(error) })];
  }
}

function named(file: File, name: string): File {
  return new File([file], name, { type: file.type });
}

/** The folder that the reader named may itself begin with a dot. */
function withoutHidden(files: File[]): File[] {
  const shown = files.filter(({ name }) => !/\/(\.|~\$)/.test(name));
  return shown.sort((one, other) => (one.name < other.name ? -1 : 1));
}
