/** Ed25519 for plain http: pages, which have no WebCrypto, and for browsers whose lacks it. */

import * as noble from "@noble/ed25519";
import { sha512 } from "@noble/hashes/sha2.js";
import type { Bytes } from "./frames.ts";

noble.hashes.sha512 = sha512;

export function verifyWithNoble(key: Bytes, message: Bytes, signature: Bytes): boolean {
  try {
    // noble multiplies by the cofactor and libsodium does not. Without torsion they agree.
    const points = [key, signature.subarray(0, 32)].map((bytes) => noble.Point.fromBytes(bytes));
    return (
      points.every((point) => point.isTorsionFree()) &&
      noble.verify(signature, message, key, { zip215: false })
    );
  } catch {
    return false; // not a point on the curve
  }
}
