/** The copies of C2PA's trust lists that the build put beside a script, as JSON text. */

let packed: Promise<string | undefined> | undefined;

/** A host that left the file out has no copies, which is how most builds come. */
export function packedLists(): Promise<string | undefined> {
  packed ??= fetch(new URL("c2pa-lists.json", import.meta.url)).then(
    (response) =>
      response.headers.get("content-type")?.includes("html") || !response.ok
        ? undefined
        : response.text(),
    () => undefined,
  );
  return packed;
}
