/** Where a resized picture's original may stand. Python's `resizers.py` is its twin. */

import table from "../../../verifier/aicpm/_core/resizers.json";

const MOST_STEPS = 3;
const CONVERTED = new RegExp(table.converted, "i");
const RULES = table.rules.map((rule) => ({ ...rule, copy: new RegExp(rule.copy, "i") }));

export const MOST_CANDIDATES = table.mostCandidates;

/** The likeliest first. Rules combine: `/_next/image?url=/a-300x200.jpg` leads to `/a.jpg`. */
export function originalsOf(address: string, steps = MOST_STEPS): string[] {
  const nearer = steps ? oneStep(address) : [];
  return [...new Set([...nearer.flatMap((one) => originalsOf(one, steps - 1)), ...nearer])];
}

/** By the first rule that fits. */
function oneStep(address: string): string[] {
  if (address.length > table.longestAddress) return [];
  const { pathname, search } = new URL(address);
  for (const { copy, originals, isEncoded, converts } of RULES) {
    const match = copy.exec(pathname + search);
    if (!match) continue;
    return originals.flatMap((template) => {
      const original = template.replace(/\$(\d)/g, (_, group) => match[group] ?? "");
      try {
        const found = new URL(isEncoded ? decodeURIComponent(original) : original, address).href;
        const others = converts && CONVERTED.test(found) ? table.convertedFrom : [];
        return [found, ...others.map((suffix) => found.replace(CONVERTED, suffix))];
      } catch {
        return []; // it is no address
      }
    });
  }
  return [];
}
