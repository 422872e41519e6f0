/** The page that opens on installing: what the colours mean, a sample to edit, and the C2PA lists. */

import { messageOf } from "../../../web/src/errors.ts";
import { Overlay } from "../../../web/src/page/overlay.ts";
import { fromOwnOrigin } from "../../../web/src/page/own-origin.ts";
import { Session } from "../../../web/src/page/session.ts";
import { button, fill, h } from "../../../web/src/ui/elements.ts";
import { startPage } from "../../../web/src/ui/own-page.ts";
import { SAMPLE_TRUST, sampleArticle, sampleManifest } from "../../../web/src/ui/sample.ts";
import { strings } from "../../../web/src/ui/strings.ts";
import { ask } from "../messages.ts";
import { accessNotice } from "./access.ts";

const words = strings.welcome;
const article = sampleArticle();
const badgePlace = h("div");
const status = h("p", { role: "status", class: "status" });

async function download(): Promise<void> {
  status.className = "status";
  fill(status, words.downloading);
  try {
    await ask("changeTrust", { action: "download" });
    fill(status, words.downloaded);
  } catch (error) {
    status.className = "status notice";
    fill(status, messageOf(error));
  }
}

article.contentEditable = "plaintext-only";
Object.assign(article, { className: "sample", spellcheck: false, ariaLabel: words.sample });
document.head.append(sampleManifest());
startPage(
  words.title,
  h("p", {}, words.intro),
  await accessNotice(),
  h(
    "dl",
    { class: "colours" },
    ...Object.entries(words.colours).flatMap(([state, meaning]) => [
      h("dt", {}, h("mark", { class: state }, strings.state[state as keyof typeof words.colours])),
      h("dd", {}, meaning),
    ]),
  ),
  h("h2", {}, words.sample),
  article,
  badgePlace,
  h("h2", {}, words.images),
  h("p", {}, words.imagesHelp),
  button({ class: "primary" }, download, strings.getLists),
  status,
);

const overlay = new Overlay({ checker: "extension", highlights: true, container: badgePlace });
const session = new Session({
  readOptions: { ownUi: overlay.element },
  fetchOwn: fromOwnOrigin,
  prepare: async () => {},
  verify: (page) => ask("verifySample", { page, trust: SAMPLE_TRUST }),
  show: (...shown) => overlay.show(...shown),
});
session.verify().catch(() => {}); // the session shows its own failures
