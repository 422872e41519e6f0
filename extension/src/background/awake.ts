/** A browser suspends a background that only waits for the network. A call to its API counts as work. */

const HEARTBEAT_MS = 2_000;

export async function stayingAwake<Value>(work: Promise<Value>): Promise<Value> {
  const heartbeat = setInterval(() => chrome.runtime.getPlatformInfo(), HEARTBEAT_MS);
  try {
    return await work;
  } finally {
    clearInterval(heartbeat);
  }
}
