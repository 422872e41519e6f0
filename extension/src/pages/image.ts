/** One image's result. A host can serve other bytes a second time, so the bytes checked are shown. */

import { button, fill, h } from "../../../web/src/ui/elements.ts";
import { startPage } from "../../../web/src/ui/own-page.ts";
import * as words from "../../../web/src/words/image.ts";
import { retry } from "../../../web/src/words/media.ts";
import { followBrowser } from "../language.ts";
import { hasFailed } from "../media/tally.ts";
import { cardFor } from "../media/view.ts";
import { ask } from "../messages.ts";
import { hearMedia } from "./media-ports.ts";
import { elsewhereRow } from "./media-row.ts";

await followBrowser();

const preview = h("div");
const result = h("div", { class: "result" });
const query = new URLSearchParams(location.search);
const id = location.hash.slice(1);
let drawn = "";

function fail(): void {
  fill(result, cardFor({ kind: "error", message: words.gone() }, "unknown", {}));
}

startPage(words.title(), h("p", {}, words.intro()), preview, result);
const frame = { tabId: Number(query.get("tab")), frameId: Number(query.get("frame")) };
const call = hearMedia(frame, (_, state, send) => {
  const item = state?.items.find((other) => other.id === id);
  if (!item?.phase) return result.querySelector(".section") ? undefined : fail();
  if (drawn === JSON.stringify(item)) return;
  drawn = JSON.stringify(item);
  const { thumbnail, phase, pixelMatch, originalOn } = item;
  fill(preview, thumbnail && h("img", { class: "preview", src: thumbnail, alt: words.alt() }));
  const card = cardFor(phase, pixelMatch, {
    lookUp: (hosts) => send({ id, hosts }),
    getLists: () => ask("changeTrust", { action: "download" }),
  });
  fill(
    result,
    card,
    hasFailed(phase) && button({}, () => send({ id }), retry()),
    originalOn && elsewhereRow(originalOn, 1, send),
  );
});
await call().catch(fail);
