/** The page that a signature link leads to. It sends nothing of the link or the pasted text. */

import { languageAttributes } from "../language.ts";
import { loadLanguage, tagFor } from "../language-choice.ts";
import { fill, h } from "../ui/elements.ts";
import * as say from "../words/landing.ts";
import { compare } from "./compare.ts";
import { fetchKeyList } from "./key-list.ts";
import { unpack } from "./link.ts";
import { signedForm } from "./signature.ts";
import { STANDING } from "./standing.ts";
import { link as format } from "./tables.json";
import { standingOf } from "./verdict.ts";
import * as view from "./view.ts";

const PAUSE_MS = 150;

const answer = h("div", { id: "answer", role: "status", tabindex: "-1" });
const result = h("div", { id: "result", role: "status" });
// A browser's spelling checker or translator may send text to its maker.
const box = h("textarea", {
  id: "passage",
  rows: "6",
  dir: "auto",
  spellcheck: "false",
  translate: "no",
  autocomplete: "off",
  autocorrect: "off",
  autocapitalize: "off",
});
const form = h("section", { hidden: true });

let latest = 0;
let pause = 0;
let compareNow = () => {};

async function check(): Promise<void> {
  const turn = ++latest;
  // A verdict belongs to one link, so the last one goes before any waiting.
  form.hidden = true;
  compareNow = () => {};
  fill(result);
  const fragment = location.hash.slice(1);
  const link = fragment ? unpack(fragment) : "none";
  if (typeof link === "string") return fill(answer, view.problem(link));
  fill(answer, view.waiting());

  const signed = await signedForm(link);
  const list = signed && (await fetchKeyList());
  if (turn !== latest) return;
  if (!signed) return fill(answer, view.problem("forged"));
  const site = { host: location.host, isSecure: isSecureContext, list, now: Date.now() };
  const standing = standingOf(link, signed, site);
  fill(answer, view.signer(link, signed, standing, retry));
  form.hidden = false;
  compareNow = () =>
    fill(
      result,
      box.value.trim() && view.comparison(compare(box.value, link), link, signed, standing),
    );
  compareNow();
}

/** A link does not say what language its page was in. So unless the provider chose one, the reader does. */
async function start(): Promise<void> {
  const { lang } = document.documentElement;
  fill(answer, view.waiting());
  const tag = tagFor(lang === "en" ? navigator.languages : [lang]);
  await loadLanguage(tag, (file) => format.path + file);
  Object.assign(document.documentElement, languageAttributes());
  document.title = say.title();
  for (const [name, message] of Object.entries(STANDING))
    document.querySelector(`[data-message=${name}]`)?.replaceChildren(message());
  const label = h("label", { for: box.id }, say.compareHow());
  fill(form, h("h2", {}, say.compareHeading()), h("p", {}, label), box, result);
  addEventListener("hashchange", () => {
    box.value = "";
    void check();
  });
  await check();
}

function retry(): void {
  answer.focus(); // the button is about to go
  void check();
}

box.addEventListener("input", () => {
  fill(result);
  clearTimeout(pause);
  pause = window.setTimeout(() => compareNow(), PAUSE_MS);
});
document.getElementById("no-script")?.replaceWith(answer, form);
void start();
