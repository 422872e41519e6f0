/** The lists that the Python reader uses, from the same file. */

import {
  blocks,
  emoji,
  noted,
  oddities,
  skipped,
  struck,
} from "../../../verifier/aicpm/_readers/html_rules.json";

export const SKIPPED: ReadonlySet<string> = new Set(skipped.split(" "));
export const NOTED: ReadonlySet<string> = new Set(noted.split(" "));
export const STRUCK: ReadonlySet<string> = new Set(struck.split(" "));
export const EMOJI = new RegExp(`^${emoji}$`, "u");
export const ODDITIES = Object.entries(oddities);
export const BLOCKS: ReadonlySet<string> = new Set(blocks.split(" "));
