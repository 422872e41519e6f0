/** The toolbar button, which carries the result that a page cannot touch. */

import { strings } from "../../../web/src/ui/strings.ts";
import type { ToContent, ToolbarState } from "../messages.ts";

const BLANK: ToolbarState = { text: "", title: "", colour: "#535e6c" };

/**
 * Asks the tab rather than believing a message, and asks again after drawing. Otherwise a
 * verified page could navigate away at the right moment and leave its tick on the next page.
 */
export function refreshToolbar(tabId: number, frameId: number): Promise<void> {
  return navigator.locks.request(`toolbar ${tabId}`, async () => {
    let drawn: ToolbarState | undefined;
    for (let round = 0; round < 4; round++) {
      const state = await currentState(tabId, frameId);
      if (state.title === drawn?.title) return;
      await drawToolbar(tabId, state);
      drawn = state;
    }
  });
}

export async function drawToolbar(
  tabId: number,
  { text, title, colour }: ToolbarState,
): Promise<void> {
  await Promise.all([
    chrome.action.setBadgeBackgroundColor({ tabId, color: colour }),
    chrome.action.setBadgeTextColor({ tabId, color: "#fff" }),
    chrome.action.setTitle({ tabId, title }),
    chrome.action.setBadgeText({ tabId, text }),
  ]);
}

/** A frame's result is never shown as the page's own. */
async function currentState(tabId: number, frameId: number): Promise<ToolbarState> {
  const top = await stateOf(tabId, 0);
  const frame = top || !frameId ? null : await stateOf(tabId, frameId);
  if (!frame) return top ?? BLANK;
  return { ...BLANK, text: strings.toolbar.frame, title: strings.popup.frame + frame.title };
}

function stateOf(tabId: number, frameId: number): Promise<ToolbarState | null> {
  return chrome.tabs
    .sendMessage<ToContent, ToolbarState | null>(tabId, "toolbar", { frameId })
    .catch(() => null);
}
