/** What the extension stores. This is a stored format: later releases must read it. */

export interface Settings {
  version: 1;
  /** The trust store, as the JSON text that the CLI reads. */
  trust?: string;
  /** Host names, each with its subdomains. */
  sitesOff: string[];
  /** On every page, without the popup. */
  checksAllImages?: boolean;
  /** The keys that came from providers' domains. */
  refreshesDaily?: boolean;
  /** The address of a C2PA soft-binding resolver. */
  resolver?: string;
}

export type Option = "checksAllImages" | "refreshesDaily";

export async function loadSettings(): Promise<Settings> {
  const { settings } = await chrome.storage.local.get<{ settings?: Settings }>("settings");
  return settings ?? { version: 1, sitesOff: [] };
}

/** Changes run one at a time, so that none overwrites another. */
export async function changeSettings<Value>(
  change: (settings: Settings) => Value | Promise<Value>,
): Promise<Value> {
  return navigator.locks.request("settings", async () => {
    const settings = await loadSettings();
    const value = await change(settings);
    await chrome.storage.local.set({ settings });
    return value;
  });
}
