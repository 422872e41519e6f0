/** Changes to the trust store: those that the reader asks for, and the daily refresh. */

import type { TrustEdit, TrustResult } from "../../../web/src/python/wire.ts";
import type { TrustChange } from "../messages.ts";
import { changeSettings, loadSettings } from "../settings.ts";
import { runFor } from "./python.ts";
import { tellTabs } from "./tabs.ts";

const ALARM = "refresh keys";
const DAY_MINUTES = 24 * 60;

export async function changeTrust(edit: TrustEdit): Promise<TrustResult> {
  const apply = async (trust: string | undefined): Promise<TrustResult> =>
    JSON.parse(
      await runFor("settings", { command: "changeTrust", options: { trust, edit }, parts: [] }),
    );
  if (edit.action === "list") return apply((await loadSettings()).trust);
  const result = await changeSettings(async (settings) => {
    const changed = await apply(settings.trust);
    if (changed.isChanged) settings.trust = JSON.stringify(changed.store);
    return changed;
  });
  if (result.isChanged) await tellTabs("trustChanged");
  return result;
}

/** Never over a later change, such as a revocation that a refresh has brought. */
export async function undoTrust({ before, after }: TrustChange): Promise<boolean> {
  const isUndone = await changeSettings((settings) => {
    const isLatest = settings.trust === after;
    if (isLatest) settings.trust = before;
    return isLatest;
  });
  if (isUndone) await tellTabs("trustChanged");
  return isUndone;
}

export async function downloadMissingLists(): Promise<void> {
  if ((await changeTrust({ action: "list" })).lacksLists) await changeTrust({ action: "download" });
}

/** Alarms are lost when the extension is disabled or Firefox closes, so this runs at each start. */
export async function applyRefreshOption(): Promise<void> {
  if (!(await loadSettings()).refreshesDaily) await chrome.alarms.clear(ALARM);
  else if (!(await chrome.alarms.get(ALARM))) {
    await chrome.alarms.create(ALARM, { delayInMinutes: 5, periodInMinutes: DAY_MINUTES });
  }
}

export async function onAlarm(): Promise<void> {
  // Nobody is there to be told of a failure. The options show when each list was last fetched.
  if ((await loadSettings()).refreshesDaily)
    await changeTrust({ action: "refresh" }).catch(() => {});
}
