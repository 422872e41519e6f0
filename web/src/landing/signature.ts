/** Checks a link's signature, with the refusals of `_core/signatures.py`. */

import { checkSignatures } from "../python/crypto.ts";
import type { Bytes } from "../python/frames.ts";
import { verifyWithNoble } from "../python/noble.ts";
import type { Link } from "./link.ts";
import { curve, signedFields } from "./tables.json";

/** A signature over the hash alone vouches for no model, time or length. */
export type Signed = "metadata" | "hash";

export async function signedForm({ key, signature, fields, hash }: Link): Promise<Signed | null> {
  const [point, scalar] = [signature.slice(0, 32), signature.slice(32)];
  if (isWeak(key) || isWeak(point) || numberIn(scalar) >= BigInt(curve.order)) return null;
  // With sorted ASCII names, strings and one safe integer, this is the form of RFC 8785.
  const metadata = new TextEncoder().encode(JSON.stringify(fields, signedFields));
  const parts = [key, metadata, signature, key, hash, signature];
  const [whole, bare] = await checkSignatures(["Ed25519", "Ed25519"], parts, verifyWithNoble);
  return whole ? "metadata" : bare ? "hash" : null;
}

/** WebCrypto accepts such a key, and with it one signature that fits every message. */
function isWeak(point: Bytes): boolean {
  const y = BigInt.asUintN(255, numberIn(point));
  return y >= BigInt(curve.prime) || curve.smallOrder.includes(`${y}`);
}

function numberIn(littleEndian: Bytes): bigint {
  return littleEndian.reduceRight((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
}
