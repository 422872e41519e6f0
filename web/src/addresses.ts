/** Set by the build, for the embed: a digest of all its files. */
declare const BUILD: string;

/** A sibling file. With this build's name in the query, no cache gives another release's. */
export function beside(name: string, own: string): URL {
  const url = new URL(name + new URL(own).search, own);
  url.searchParams.set("build", BUILD);
  return url;
}

/** A cached script of an earlier release asked for this one, and the server has moved on. */
export function wasAskedForByAnotherBuild(own: string): boolean {
  return (new URL(own).searchParams.get("build") ?? BUILD) !== BUILD;
}
