/** Extension messages carry only JSON, so bytes travel as Base64. */

export function toBase64(bytes: Uint8Array): string {
  const step = 3 * 4096;
  let encoded = "";
  for (let start = 0; start < bytes.length; start += step) {
    encoded += btoa(String.fromCharCode(...bytes.subarray(start, start + step)));
  }
  return encoded;
}

export function fromBase64(text: string): Uint8Array {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}
