/** Answers the core's signature checks. The core has already refused weak keys and signatures. */

import type { Bytes } from "./frames.ts";

/** Null where this context cannot check the scheme. */
export type Answer = boolean | null;
type Verifier = (message: Bytes, signature: Bytes) => Answer | Promise<Answer>;

type Fallback = (key: Bytes, message: Bytes, signature: Bytes) => Answer;

/** `parts` holds a key, a message and a signature for each scheme. */
export async function checkSignatures(
  schemes: string[],
  parts: Bytes[],
  ed25519: Fallback = () => null,
): Promise<Answer[]> {
  const answers: (Answer | Promise<Answer>)[] = [];
  let current: { scheme: string; key: Bytes; verify: Verifier } | undefined;
  const verifiers = new Map<string, Verifier>();
  for (const [index, scheme] of schemes.entries()) {
    const [key, message, signature] = parts.slice(3 * index, 3 * index + 3) as [
      Bytes,
      Bytes,
      Bytes,
    ];
    if (current?.scheme !== scheme || !sameBytes(current.key, key)) {
      const name = `${scheme} ${key.join()}`;
      current = {
        scheme,
        key,
        verify: verifiers.get(name) ?? (await verifierFor(scheme, key, ed25519)),
      };
      verifiers.set(name, current.verify);
    }
    answers.push(current.verify(message, signature));
  }
  return Promise.all(answers);
}

/** `aicpm._core.tasks.SignatureCheck` describes the schemes. */
async function verifierFor(scheme: string, key: Bytes, ed25519: Fallback): Promise<Verifier> {
  const [name = "", hash, parameter] = scheme.split(" ");
  if (name === "Ed25519") return ed25519Verifier(key, ed25519);
  if (!crypto.subtle) return () => null;
  const algorithm = { name, hash, namedCurve: parameter, saltLength: Number(parameter) || 0 };
  const format = name === "ECDSA" ? "raw" : "spki";
  const imported = await crypto.subtle
    .importKey(format, key, algorithm, false, ["verify"])
    .catch(() => null);
  return (message, signature) =>
    imported !== null &&
    crypto.subtle.verify(algorithm, imported, signature, message).catch(() => false);
}

async function ed25519Verifier(key: Bytes, fallback: Fallback): Promise<Verifier> {
  try {
    const imported = await crypto.subtle.importKey("raw", key, "Ed25519", false, ["verify"]);
    return (message, signature) => crypto.subtle.verify("Ed25519", imported, signature, message);
  } catch {
    return (message, signature) => fallback(key, message, signature);
  }
}

function sameBytes(one: Bytes, other: Bytes): boolean {
  return one.length === other.length && one.every((byte, index) => byte === other[index]);
}
