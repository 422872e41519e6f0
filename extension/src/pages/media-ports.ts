/** Lets one of our pages hear from the frames of a tab about their media. */

import type { FromMediaView, MediaState, ToMedia } from "../messages.ts";

export type Send = (message: FromMediaView) => void;

/**
 * Returns a function that calls the frames, and may be used again for new ones. Without `frameId`,
 * every frame checks all its images. A frame that has gone is heard as null.
 */
export function hearMedia(
  { tabId, frameId }: { tabId: number; frameId?: number },
  heard: (frameId: number, state: MediaState | null, send: Send) => void,
): () => Promise<void> {
  const view = crypto.randomUUID();
  const newest = new Map<number, chrome.runtime.Port>();
  chrome.runtime.onConnect.addListener((port) => {
    if (port.name !== view) return;
    const from = port.sender?.frameId ?? 0;
    newest.set(from, port);
    const send: Send = (message) => port.postMessage(message);
    port.onMessage.addListener((state: MediaState) => heard(from, state, send));
    // A frame's next document may call before the last one is heard to leave.
    port.onDisconnect.addListener(() => newest.get(from) === port && heard(from, null, send));
  });
  const checksAll = frameId === undefined;
  return () =>
    chrome.tabs.sendMessage<ToMedia>(tabId, { view, checksAll }, checksAll ? {} : { frameId });
}
