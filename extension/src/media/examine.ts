/** One turn of an entry: its own file, and then the originals that may be asked for. */

import type { Lookups } from "../../../web/src/python/wire.ts";
import { type Checked, check } from "./check.ts";
import type { Entry } from "./entry.ts";
import { follow, isBeside, originalsToAsk } from "./follow.ts";
import { hasFailed } from "./tally.ts";

export async function examine(
  entry: Entry,
  asked: Lookups,
): Promise<{ checked: Checked; unasked: string[] }> {
  const { source, checked: before, isPicked, isFollowed, hosts } = entry;
  const lookups = { ...asked, replies: before?.replies };
  const isRetry = entry.retries > 0 || hasFailed(before?.phase ?? null);
  const isKnown = before?.phase === null && !isPicked;
  const own = isKnown ? before : await check(source, isPicked, lookups, isRetry);
  const mayAsk = (address: string) =>
    isFollowed && (isBeside(source, address) || hosts.includes(new URL(address).host));
  const originals = originalsToAsk(source, own);
  const followed = await follow(source, own, originals.filter(mayAsk), isRetry);
  const isFound = followed?.phase?.kind === "result";
  return {
    checked: followed ?? own,
    unasked: isFound ? [] : originals.filter((address) => !mayAsk(address)),
  };
}
