/** Sorts the files of one drop into documents, each with the manifest and the proof that go with it. */

export interface Pairing {
  content: File;
  detached?: File;
  proof?: File;
}

const DETACHED = /\.(c2pa|aicpm\.json)$/i;
const PROOF = /\.ots$/i;
const HEAD_BYTES = 65_536;

/** Every file is in the result, if need be as a document of its own. */
export async function paired(files: File[]): Promise<Pairing[]> {
  const roles = await Promise.all(files.map(roleOf));
  const pairings: Pairing[] = files.flatMap((content, at) => (roles[at] ? [] : [{ content }]));
  for (const role of ["detached", "proof"] as const) {
    const unmatched = files.filter((file, at) => {
      const owner =
        roles[at] === role && pairings.find((one) => !one[role] && isNamedAfter(file, one));
      if (owner) owner[role] = file;
      return roles[at] === role && !owner;
    });
    // Under another name, it belongs to a document only where there is no choice.
    const [only, ...others] = pairings.filter((one) => !one[role]);
    if (only && !others.length && unmatched.length === 1) only[role] = unmatched[0];
    else pairings.push(...unmatched.map((content) => ({ content })));
  }
  return pairings;
}

async function roleOf(file: File): Promise<"detached" | "proof" | undefined> {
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
