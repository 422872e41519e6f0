/** One image's result. A host can serve other bytes a second time, so the bytes checked are shown. */

import { fill, h } from "../../../web/src/ui/elements.ts";
import { labelOf } from "../../../web/src/ui/label.ts";
import { startPage } from "../../../web/src/ui/own-page.ts";
import { labelFor } from "../media/view.ts";
import { ask } from "../messages.ts";
import { strings } from "../strings.ts";
import { hearMedia } from "./media-ports.ts";

const words = strings.image;
const preview = h("div");
const result = h("div", { class: "result" });
const query = new URLSearchParams(location.search);
const id = location.hash.slice(1);
let drawn = "";

function fail(error?: Error): void {
  fill(result, labelOf({ kind: "error", message: error?.message ?? words.gone }, {}).element);
}

startPage(words.title, h("p", {}, words.intro), preview, result);
const frame = { tabId: Number(query.get("tab")), frameId: Number(query.get("frame")) };
await hearMedia(frame, (_, state, send) => {
  const item = state?.items.find((other) => other.id === id);
  if (!item?.outcome) return result.querySelector(".section") ? undefined : fail();
  if (drawn === JSON.stringify(item)) return;
  drawn = JSON.stringify(item);
  const { thumbnail, outcome, pixelMatch } = item;
  fill(preview, thumbnail && h("img", { class: "preview", src: thumbnail, alt: words.alt }));
  const label = labelFor(outcome, pixelMatch, {
    lookUp: (hosts) => send({ id, hosts }),
    getLists: () => ask("changeTrust", { action: "download" }),
  });
  fill(result, label);
}).catch(() => fail());
