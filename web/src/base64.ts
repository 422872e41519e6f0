/** Extension messages carry only JSON, so bytes travel as Base64. */

/** Browsers have these since 2025. They are many times faster, and leave less to collect. */
type Encodable = Uint8Array & { toBase64?(): string };
const decoding = Uint8Array as { fromBase64?(text: string): Uint8Array };

export function toBase64(bytes: Encodable): string {
  if (bytes.toBase64) return bytes.toBase64();
  const step = 3 * 4096;
  let encoded = "";
  for (let start = 0; start < bytes.length; start += step) {
    encoded += btoa(String.fromCharCode(...bytes.subarray(start, start + step)));
  }
  return encoded;
}

export function fromBase64(text: string): Uint8Array {
  if (decoding.fromBase64) return decoding.fromBase64(text);
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}
