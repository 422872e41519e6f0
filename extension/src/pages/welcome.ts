/** The page that opens on installing: what the marks and colours mean, and two things to switch on. */

import { messageOf } from "../../../web/src/errors.ts";
import { Overlay } from "../../../web/src/page/overlay.ts";
import { fromOwnOrigin } from "../../../web/src/page/own-origin.ts";
import { Session } from "../../../web/src/page/session.ts";
import { listsControl } from "../../../web/src/ui/asking.ts";
import { checkbox, fill, h } from "../../../web/src/ui/elements.ts";
import { type IconName, icon } from "../../../web/src/ui/icons.ts";
import { startPage } from "../../../web/src/ui/own-page.ts";
import { SAMPLE_TRUST, sampleArticle, sampleManifest } from "../../../web/src/ui/sample.ts";
import { ask } from "../messages.ts";
import { loadSettings } from "../settings.ts";
import { strings } from "../strings.ts";
import { accessNotice } from "./access.ts";

const words = strings.welcome;
const article = sampleArticle();
const badgePlace = h("div");
const status = h("p", { role: "status", class: "status" });
const { marks } = strings.media;
const SAMPLE_MARKS: [IconName, string, string][] = [
  ["verified", marks.generated, words.marks.confirmed],
  ["caution", marks.edited, words.marks.signed],
  ["labelled", marks.generated, words.marks.labelled],
  ["alert", marks.changed, words.marks.changed],
];

function sampleOf([shape, text, meaning]: (typeof SAMPLE_MARKS)[number]): HTMLElement {
  const mark = h("span", { class: "mark", "data-tone": shape }, icon(shape), text);
  return h("li", {}, h("div", { class: "scene" }, mark), meaning);
}

async function download(): Promise<string> {
  const { failures } = await ask("changeTrust", { action: "download" });
  return failures[0] ?? words.downloaded;
}

function switchAutomatic(on: boolean): void {
  ask("switchOption", { name: "checksAllImages", on }).then(
    () => fill(status, strings.options.imagesSwitched(on)),
    (error) => fill(status, messageOf(error)),
  );
}

article.contentEditable = "plaintext-only";
Object.assign(article, { className: "sample", spellcheck: false, ariaLabel: words.sample });
document.head.append(sampleManifest());
startPage(
  words.title,
  h("p", {}, words.intro),
  await accessNotice(),
  h("h2", {}, words.pictures),
  h("p", {}, words.picturesHelp),
  h("ul", { class: "marked" }, ...SAMPLE_MARKS.map(sampleOf)),
  checkbox(words.automatic, (await loadSettings()).checksAllImages ?? false, switchAutomatic),
  h("p", { class: "hint" }, strings.options.allImagesHelp),
  status,
  listsControl(download),
  h("h2", {}, words.text),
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
