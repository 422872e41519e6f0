/** Follows a copy that says nothing to its original. Python decides whether it is a copy of that. */

import * as words from "../../../web/src/words/media.ts";
import { ask } from "../messages.ts";
import { candidatesFor } from "./candidates.ts";
import { type Checked, check } from "./check.ts";
import type { Source } from "./elements.ts";
import { failureOf, Unread } from "./failure.ts";
import { MOST_CANDIDATES } from "./resizers.ts";
import { hasFailed } from "./tally.ts";

/** Where an original could say more than this copy does. Those on its own origin come first. */
export function originalsToAsk(source: Source, copy: Checked): string[] {
  if (source.kind !== "image" || !/^https?:/.test(source.url) || !isSilent(copy)) return [];
  const candidates = candidatesFor(source);
  const own = candidates.filter((address) => isBeside(source, address));
  // A secure page could not show a picture from an insecure host.
  const elsewhere = candidates.filter(
    (address) =>
      !own.includes(address) && (address.startsWith("https:") || location.protocol !== "https:"),
  );
  return [
    ...own.slice(0, MOST_CANDIDATES),
    ...(copy.isNegotiated ? [source.url] : []),
    ...elsewhere.slice(0, MOST_CANDIDATES),
  ];
}

export function isBeside({ url }: Source, address: string): boolean {
  return new URL(address).origin === new URL(url).origin;
}

/** Undefined where none of them has anything to add. */
export async function follow(
  source: Source,
  copy: Checked,
  addresses: string[],
  isRetry: boolean,
): Promise<Checked | undefined> {
  let unread: Checked | undefined;
  for (const address of addresses) {
    try {
      const file = await ask("readOriginal", { address, isRetry });
      if (!file) continue;
      if ("reason" in file) throw new Unread(file.reason, file.mayPass);
      const followed = await check(source, true, { replies: copy.replies }, false, {
        address,
        file,
      });
      const { phase, mayPass } = followed;
      if (phase?.kind === "error") throw new Unread(phase.message, mayPass);
      if (phase?.kind === "result" && phase.report.resized) return followed;
    } catch (error) {
      const { reason, mayPass } = failureOf(error);
      const message = words.originalUnread({ address, reason });
      unread ??= { phase: { kind: "error", message }, mayPass };
    }
  }
  const hasOwnAnswer = copy.phase?.kind === "result" && copy.phase.answer.finding === "found";
  return hasOwnAnswer ? undefined : unread;
}

function isSilent({ phase }: Checked): boolean {
  if (!phase) return true;
  if (phase.kind !== "result" || hasFailed(phase)) return false;
  return !phase.report.origin.ai && !phase.report.c2pa?.unchanged;
}
