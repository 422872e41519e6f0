export {
  BROWSER_MEDIA as MOST_MEDIA_BYTES,
  DOCUMENT_BYTES as MOST_DOCUMENT_BYTES,
} from "./limits.json";

/** Python's memory would grow by several times the size of a larger file, and never shrink. */
export const LARGE_FILE_BYTES = 8 * 2 ** 20;

export async function readAtMost(
  response: Response,
  most: number,
): Promise<Uint8Array<ArrayBuffer>> {
  const reader = response.body?.getReader();
  const pieces: Uint8Array[] = [];
  let length = 0;
  for (let step = await reader?.read(); step && !step.done; step = await reader?.read()) {
    length += step.value.length;
    if (length > most) {
      await reader?.cancel();
      throw new RangeError(`it is over the limit of ${most.toLocaleString("en")} bytes`);
    }
    pieces.push(step.value);
  }
  return concatenate(pieces);
}

export function concatenate(pieces: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    whole.set(piece, offset);
    offset += piece.length;
  }
  return whole;
}
