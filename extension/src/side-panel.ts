/** Chromium calls it a side panel, and Firefox a sidebar. */

interface Panels {
  sidebarAction?: { open(): Promise<void> };
  sidePanel: typeof chrome.sidePanel;
}

/** Both open only while a click is being handled, so nothing may be awaited first. */
export function openSidePanel(beside: chrome.sidePanel.OpenOptions): Promise<void> {
  const { sidebarAction, sidePanel }: Panels = chrome;
  return sidebarAction ? sidebarAction.open() : sidePanel.open(beside);
}

/** Firefox does not count a click inside a page. */
export function opensFromAPage(): boolean {
  return "side_panel" in chrome.runtime.getManifest();
}
