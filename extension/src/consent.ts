/** Firefox has its user agree once to each kind of data that a lookup can send. */

const optional: string[] | undefined =
  chrome.runtime.getManifest().browser_specific_settings?.gecko.data_collection_permissions
    .optional;
const wanted = { data_collection: optional } as chrome.permissions.Permissions;

export async function mayLookUp(): Promise<boolean> {
  return !optional || chrome.permissions.contains(wanted);
}

/** Only in a click on one of the extension's own pages. */
export function requestLookups(): Promise<boolean> {
  return chrome.permissions.request(wanted);
}

/** The hosts that may be asked. Without consent there are none, and the page that asks for it opens. */
export async function consented(hosts: string[] | undefined): Promise<string[] | undefined> {
  if (!hosts?.length || (await mayLookUp())) return hosts;
  await chrome.runtime.openOptionsPage();
  return undefined;
}
