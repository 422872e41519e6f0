/** The toolbar button, which carries the result that a page cannot touch. */

import * as words from "../../../web/src/words/popup.ts";
import * as toolbarWords from "../../../web/src/words/toolbar.ts";
import type { world } from "../content/world.ts";
import { sumOf, type Tally } from "../media/tally.ts";
import type { ToContent, ToolbarState } from "../messages.ts";
import { withPictures } from "../toolbar-state.ts";

const FRAMES_WAIT_MS = 1_000;
const BLANK: ToolbarState = { text: "", title: "", colour: "#535e6c" };

/**
 * Asks the tab rather than believing a message, and asks again after drawing. Otherwise a
 * verified page could navigate away at the right moment and leave its tick on the next page.
 */
export function refreshToolbar(tabId: number): Promise<void> {
  return navigator.locks.request(`toolbar ${tabId}`, async () => {
    let drawn: ToolbarState | undefined;
    for (let round = 0; round < 4; round++) {
      const [text, tally] = await Promise.all([textState(tabId), picturesOf(tabId)]);
      const state = withPictures(text, tally) ?? BLANK;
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
async function textState(tabId: number): Promise<ToolbarState | null> {
  const top = await stateOf(tabId, 0);
  const patience = new Promise<null>((wake) => setTimeout(wake, FRAMES_WAIT_MS, null));
  const frame = top ? null : await Promise.race([stateOf(tabId), patience]);
  if (!frame) return top;
  const title = words.frame({ name: frame.title });
  return { ...BLANK, text: toolbarWords.sign("frame"), title, givesWay: true };
}

/** A frame that keeps its thread busy must not hold up the page's own result. */
async function picturesOf(tabId: number): Promise<Tally> {
  const ask = (allFrames: boolean) =>
    chrome.scripting.executeScript({
      target: { tabId, allFrames },
      injectImmediately: true,
      func: () => (globalThis as typeof world).aicpmTally?.(),
    });
  const all = await Promise.race([
    ask(true),
    new Promise<void>((wake) => setTimeout(wake, FRAMES_WAIT_MS)),
  ]).catch(() => {});
  const frames = all ?? (await ask(false).catch(() => []));
  return sumOf(frames.flatMap((frame) => frame?.result ?? []));
}

/** Without a frame, of the first that has anything to say. */
function stateOf(tabId: number, frameId?: number): Promise<ToolbarState | null> {
  return chrome.tabs
    .sendMessage<ToContent, ToolbarState | null>(
      tabId,
      "toolbar",
      frameId === undefined ? {} : { frameId },
    )
    .then((state) => state ?? null)
    .catch(() => null);
}
