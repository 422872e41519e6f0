/** The lists that the Python reader uses, from the same file. */

import { blocks, skipped } from "../../../verifier/aicpm/_readers/html_rules.json";

export const SKIPPED: ReadonlySet<string> = new Set(skipped.split(" "));
export const BLOCKS: ReadonlySet<string> = new Set(blocks.split(" "));
