/** A sibling file, with the same query: a version there keeps caches from mixing two releases. */
export function beside(name: string, own: string): URL {
  return new URL(name + new URL(own).search, own);
}
