/** The badge script's API. With `report.ts` it is shipped as `aicpm.d.ts`. */

import type { Report } from "./report.ts";

/** A line of `aicpm sign`'s output, or an item of a signing proxy's `aicpm_records`. */
export interface ChunkRecord {
  record_version: 1;
  provider: { provider_id: string; key_id: string; public_key_b64u: string };
  chunk: { id: string; [field: string]: unknown };
  text?: string;
}

declare global {
  interface Window {
    aicpm: {
      /** Verifies the page as it stands now. Rejects if the verifier cannot run. */
      verify(): Promise<Report>;
      /**
       * Copies the element's text, with the records of its verified passages. Call it in a click.
       * With `links`, each record is a visible link after its passage, which editors keep.
       */
      copy(element: Element, options?: { links?: boolean }): Promise<{ records: number }>;
      /** Adds records whose text is on the page. They go again when `answer` leaves it. */
      addRecords(records: readonly ChunkRecord[], answer?: Element): Promise<void>;
    };
  }
  interface DocumentEventMap {
    "aicpm:report": CustomEvent<Report>;
    "aicpm:error": CustomEvent<{ message: string }>;
  }
}
