/** Expands compressed C2PA manifests. Pyodide has no Brotli, nor has Chromium's streams API. */

import start, { BrotliStreamResultCode, DecompressStream } from "brotli-dec-wasm/web";
import { concatenate } from "../streams.ts";
import { type Assets, readAsset } from "./boot.ts";
import type { Bytes } from "./frames.ts";

const STEP_BYTES = 2 ** 20;

let decoder: Promise<unknown> | undefined;

/** No bytes, if the data is malformed. */
export async function decompress(assets: Assets, data: Bytes, enough: number): Promise<Bytes> {
  decoder ??= start({ module_or_path: readAsset(assets, "brotli_dec_wasm_bg.wasm") });
  await decoder.catch((error) => {
    decoder = undefined;
    throw error;
  });
  const stream = new DecompressStream();
  const pieces: Uint8Array[] = [];
  try {
    for (let read = 0; stream.total_out() < enough; ) {
      const step = stream.decompress(data.subarray(read), STEP_BYTES);
      const { buf, code, input_offset } = step;
      step.free();
      if (code === BrotliStreamResultCode.NeedsMoreInput) return new Uint8Array();
      pieces.push(buf);
      read += input_offset;
      if (code === BrotliStreamResultCode.ResultSuccess) break;
    }
    return concatenate(pieces);
  } catch {
    return new Uint8Array();
  } finally {
    stream.free();
  }
}
