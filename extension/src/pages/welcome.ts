/** The page that opens on installing: what the marks and colours mean, and two things to switch on. */

import { messageOf } from "../../../web/src/errors.ts";
import { Overlay } from "../../../web/src/page/overlay.ts";
import { fromOwnOrigin } from "../../../web/src/page/own-origin.ts";
import { Session } from "../../../web/src/page/session.ts";
import { listsControl } from "../../../web/src/ui/asking.ts";
import { checkbox, fill, h } from "../../../web/src/ui/elements.ts";
import { icon } from "../../../web/src/ui/icons.ts";
import { startPage } from "../../../web/src/ui/own-page.ts";
import { SAMPLE_TRUST, sampleArticle, sampleManifest } from "../../../web/src/ui/sample.ts";
import * as cardWords from "../../../web/src/words/card.ts";
import * as mediaWords from "../../../web/src/words/media.ts";
import * as optionsWords from "../../../web/src/words/options.ts";
import * as words from "../../../web/src/words/welcome.ts";
import { followBrowser } from "../language.ts";
import { ask } from "../messages.ts";
import { loadSettings } from "../settings.ts";
import { accessNotice } from "./access.ts";

await followBrowser();

const article = sampleArticle();
const badgePlace = h("div");
const status = h("p", { role: "status", class: "status" });
const STATES = ["verified", "edited", "invalid", "unverifiable", "labelled"] as const;
const SAMPLE_MARKS = [
  ["verified", "generated", "confirmed"],
  ["caution", "edited", "signed"],
  ["labelled", "generated", "labelled"],
  ["alert", "changed", "changed"],
] as const;

function sampleOf([shape, sign, meaning]: (typeof SAMPLE_MARKS)[number]): HTMLElement {
  const mark = h(
    "span",
    { class: "mark", "data-tone": shape },
    icon(shape),
    mediaWords.marks(sign),
  );
  return h("li", {}, h("div", { class: "scene" }, mark), words.marks(meaning));
}

async function download(): Promise<string> {
  const { failures } = await ask("changeTrust", { action: "download" });
  return failures[0] ?? words.downloaded();
}

function switchAutomatic(on: boolean): void {
  ask("switchOption", { name: "checksAllImages", on }).then(
    () => fill(status, optionsWords.imagesSwitched(on ? "on" : "off")),
    (error) => fill(status, messageOf(error)),
  );
}

article.contentEditable = "plaintext-only";
Object.assign(article, { className: "sample", spellcheck: false, ariaLabel: words.sample() });
document.head.append(sampleManifest());
startPage(
  words.title(),
  h("p", {}, words.intro()),
  await accessNotice(),
  h("h2", {}, words.pictures()),
  h("p", {}, words.picturesHelp()),
  h("ul", { class: "marked" }, ...SAMPLE_MARKS.map(sampleOf)),
  checkbox(words.automatic(), (await loadSettings()).checksAllImages ?? false, switchAutomatic),
  h("p", { class: "hint" }, optionsWords.allImagesHelp()),
  status,
  listsControl(download),
  h("h2", {}, words.text()),
  h(
    "dl",
    { class: "colours" },
    ...STATES.flatMap((state) => [
      h("dt", {}, h("mark", { class: state }, cardWords.state(state))),
      h("dd", {}, words.colours(state)),
    ]),
  ),
  h("h2", {}, words.sample()),
  article,
  badgePlace,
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
