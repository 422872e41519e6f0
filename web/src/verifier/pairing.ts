/** Sorts the files of one drop into documents, each with the manifest and the proof that go with it. */

export interface Pairing {
  content: File;
  detached?: File;
  proof?: File;
}

type Role = "detached" | "proof";
export type Fits = (pairing: Pairing, role: Role) => Promise<boolean>;

const MOST_TRIES = 20;
const DETACHED = /\.(c2pa|aicpm\.json)$/i;
const PROOF = /\.ots$/i;
const HEAD_BYTES = 65_536;

/**
 * Every file is in the result, if need be as a document of its own. Under another name, a manifest
 * goes only with a document that it `fits`, or it would speak of a file that it has nothing to do with.
 */
export async function paired(files: File[], fits: Fits): Promise<Pairing[]> {
  const roles = await Promise.all(files.map(roleOf));
  const pairings: Pairing[] = files.flatMap((content, at) => (roles[at] ? [] : [{ content }]));
  for (const role of ["detached", "proof"] as const) {
    const unmatched = files.filter((file, at) => {
      const owner =
        roles[at] === role && pairings.find((one) => !one[role] && isNamedAfter(file, one));
      if (owner) owner[role] = file;
      return roles[at] === role && !owner;
    });
    const alone: Pairing[] = [];
    for (const file of unmatched) {
      const free = pairings.filter((one) => !one[role]).slice(0, MOST_TRIES);
      const owner = await find(free, (one) => fits({ ...one, [role]: file }, role));
      if (owner) owner[role] = file;
      else alone.push({ content: file });
    }
    pairings.push(...alone);
  }
  return pairings;
}

async function find<T>(items: T[], test: (item: T) => Promise<boolean>): Promise<T | undefined> {
  for (const item of items) if (await test(item)) return item;
  return undefined;
}

async function roleOf(file: File): Promise<Role | undefined> {
  if (PROOF.test(file.name)) return "proof";
  if (DETACHED.test(file.name)) return "detached";
  // A folder cannot be read, which its own check will say.
  const head = await file
    .slice(0, HEAD_BYTES)
    .text()
    .catch(() => "");
  const isManifest = /^\s*\{/.test(head) && head.includes('"aicpm_version"');
  return isManifest || head.slice(4, 8) === "jumb" ? "detached" : undefined;
}

function isNamedAfter({ name }: File, { content }: Pairing): boolean {
  const stem = name.replace(DETACHED, "").replace(PROOF, "");
  return [content.name, content.name.replace(/\.[^.]*$/, "")].includes(stem);
}
