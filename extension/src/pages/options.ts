/** The options page: the trust store, and the sites where the extension is off. */

import { messageOf } from "../../../web/src/errors.ts";
import type { TrustEdit, TrustEntry, TrustResult } from "../../../web/src/python/wire.ts";
import {
  button,
  type Child,
  checkbox,
  facts,
  filePicker,
  fill,
  foreign,
  h,
  saveJson,
} from "../../../web/src/ui/elements.ts";
import { startPage } from "../../../web/src/ui/own-page.ts";
import { readText } from "../../../web/src/ui/text-files.ts";
import * as words from "../../../web/src/words/options.ts";
import { followBrowser } from "../language.ts";
import { ask } from "../messages.ts";
import { loadSettings, type Option } from "../settings.ts";
import { siteOf, typedSite } from "../sites.ts";
import { accessNotice, lookupNotice } from "./access.ts";

await followBrowser();

type Done = Parameters<typeof words.done>[0];
type Kind = Parameters<typeof words.kind>[0];

const [keys, anchors, identities, authorities] = [h("div"), h("div"), h("div"), h("div")];
const sites = h("div");
const settings = await loadSettings();
const status = h("p", { role: "status", class: "status", tabindex: "-1" });

async function reporting(work: () => Promise<Child[] | string | undefined>): Promise<void> {
  try {
    const done = await work();
    if (done === undefined) return;
    status.className = "status";
    fill(status, ...[done].flat());
  } catch (error) {
    status.className = "status notice";
    status.textContent = messageOf(error);
  }
  status.focus(); // the control that was used may be gone
}

async function applied(edit: TrustEdit): Promise<TrustResult> {
  const result = await ask("changeTrust", edit);
  const rows = (kind: RegExp) =>
    result.entries.filter((entry) => kind.test(entry.kind)).map(keyRow);
  fill(keys, list(rows(/^(provider|issuer|watermark)$/), words.noKeys()));
  showAnchors(rows(/^c2pa-/), result.packedOn);
  fill(identities, list(rows(/^identity-/), words.noAnchors()));
  fill(authorities, list(rows(/^authority$/), words.noAnchors()));
  if (result.failures.length) throw new Error(result.failures.join(". "));
  return result;
}

function changeTrust(edit: TrustEdit & { action: "list" | Done }): Promise<void> {
  return reporting(async () => {
    await applied(edit);
    return edit.action === "list" ? undefined : words.done(edit.action);
  });
}

function takeAway(edit: TrustEdit & { action: "revoke" | "remove" }): Promise<void> {
  return reporting(async () => {
    const before = (await loadSettings()).trust;
    const after = JSON.stringify((await applied(edit)).store);
    const undo = async () => {
      if (!(await ask("undoTrust", { before, after }))) throw new Error(words.cannotUndo());
      await applied({ action: "list" });
      return words.undone();
    };
    return [words.done(edit.action), " ", button({}, () => reporting(undo), words.undo())];
  });
}

/** The lists have a hundred certificates, which would bury the rest of the page. */
function showAnchors(rows: HTMLElement[], packedOn: string | null): void {
  const open = anchors.querySelector("[open]") !== null;
  const summary = h("summary", {}, words.certificates({ count: rows.length }));
  const folded = h("details", { class: "folded", open }, summary, list(rows, ""));
  fill(
    anchors,
    packedOn && h("p", { class: "hint" }, words.packed({ day: packedOn })),
    rows.length ? folded : !packedOn && list(rows, words.noAnchors()),
  );
}

function keyRow(entry: TrustEntry): HTMLElement {
  const { kind, name, id } = entry;
  const action = (verb: "revoke" | "remove") =>
    button(
      { "aria-label": words.actionOn(verb, { name, id: entry.label }) },
      () => takeAway({ action: verb, kind, name, id }),
      words.action(verb),
    );
  return h(
    "li",
    { class: "entry" },
    h(
      "div",
      {},
      h("strong", {}, foreign(name)),
      h("span", { class: "chip" }, words.kind(kind as Kind)),
      entry.revoked && h("span", { class: "chip revoked" }, words.revoked()),
      facts([
        [words.keyId(), entry.label && foreign(entry.label)],
        [words.fingerprint(), entry.fingerprint && h("code", {}, entry.fingerprint)],
        [words.validFrom(), entry.not_before],
        [words.validUntil(), entry.not_after],
        [words.source(), entry.source && foreign(entry.source)],
        [words.fetchedAt(), entry.fetched_at && foreign(entry.fetched_at)],
      ]),
    ),
    h("div", { class: "actions" }, entry.revoked === false && action("revoke"), action("remove")),
  );
}

async function showSites(): Promise<void> {
  const row = (site: string) =>
    h(
      "li",
      { class: "entry" },
      h("strong", {}, site),
      button(
        { "aria-label": words.removeSiteNamed({ site }) },
        () => switchSite(site, false),
        words.removeSite(),
      ),
    );
  fill(sites, list((await loadSettings()).sitesOff.map(row), words.noSites()));
}

function switchSite(site: string, off: boolean): Promise<void> {
  return reporting(async () => {
    if (!site) throw new Error(words.badSite());
    await ask("switchSite", { site, off });
    await showSites();
    return words.siteSwitched(off ? "off" : "on", { site });
  });
}

function option(name: Option, text: string, done: (to: "on" | "off") => string): HTMLElement {
  return checkbox(text, settings[name] ?? false, (on) =>
    reporting(async () => {
      await ask("switchOption", { name, on });
      return done(on ? "on" : "off");
    }),
  );
}

function form(names: string[], verb: string, submit: (...values: string[]) => void): HTMLElement {
  const fields = names.map((name) =>
    h("input", { type: "text", "aria-label": name, placeholder: name }),
  );
  const element = h("form", { class: "actions" }, ...fields, h("button", {}, verb));
  element.addEventListener("submit", (event) => {
    event.preventDefault();
    submit(...fields.map((field) => field.value.trim()));
    element.reset();
  });
  return element;
}

function resolverForm(): HTMLElement {
  const element = form([words.resolverField()], words.setResolver(), (address) =>
    reporting(async () => {
      const isConfidential = /^(https:\/\/|http:\/\/(127\.0\.0\.1|localhost)([:/]|$))/.test(
        address,
      );
      if (address && !(isConfidential && siteOf(address))) throw new Error(words.badResolver());
      await ask("setResolver", address);
      field.defaultValue = address;
      return address ? words.resolverSet({ host: siteOf(address) }) : words.noResolver();
    }),
  );
  const field = element.querySelector("input") as HTMLInputElement;
  field.defaultValue = settings.resolver ?? "";
  return element;
}

function importer(text: string, kind: string): HTMLElement {
  const take = async (file: File) => {
    await applied({ action: "import", kind, source: await readText(file) }).catch((error) => {
      throw new Error(words.notImported({ name: file.name, cause: messageOf(error) }));
    });
    return words.done("import");
  };
  return filePicker(text, ([file]) => file && reporting(() => take(file)));
}

function list(rows: HTMLElement[], whenEmpty: string): HTMLElement {
  return rows.length ? h("ul", { class: "rows" }, ...rows) : h("p", { class: "empty" }, whenEmpty);
}

function exportStore(): Promise<void> {
  return reporting(async () => {
    saveJson("trust.json", (await ask("changeTrust", { action: "list" })).store);
    return undefined;
  });
}

startPage(
  words.title(),
  status,
  await accessNotice(),
  await lookupNotice(),
  h("h2", {}, words.keys()),
  h("p", {}, words.keysHelp()),
  keys,
  h(
    "div",
    { class: "actions" },
    importer(words.importStore(), "provider"),
    button({}, exportStore, words.exportStore()),
    button({}, () => changeTrust({ action: "refresh" }), words.refresh()),
  ),
  option("refreshesDaily", words.refreshesDaily(), words.dailySwitched),
  h("h2", {}, words.anchors()),
  h("p", {}, words.anchorsHelp()),
  anchors,
  h(
    "div",
    { class: "actions" },
    importer(words.importSigners(), "c2pa-signer"),
    importer(words.importTimestamps(), "c2pa-timestamp"),
    button({}, () => changeTrust({ action: "download" }), words.download()),
  ),
  h("h2", {}, words.identities()),
  h("p", {}, words.identitiesHelp()),
  identities,
  form([words.issuerField()], words.trustIssuer(), (name) =>
    changeTrust({ action: "issuer", name }),
  ),
  h(
    "div",
    { class: "actions" },
    importer(words.importIssuer(), "identity-issuer"),
    importer(words.importIdentities(), "identity-anchor"),
  ),
  h("h2", {}, words.images()),
  option("checksAllImages", words.allImages(), words.imagesSwitched),
  h("p", { class: "hint" }, words.allImagesHelp()),
  h("p", {}, words.resolverHelp()),
  resolverForm(),
  h("h2", {}, words.authorities()),
  h("p", {}, words.authoritiesHelp()),
  authorities,
  form([words.authorityField(), words.jwksField()], words.allow(), (name, url) =>
    changeTrust({ action: "allow", name, jwks_url: url }),
  ),
  h("h2", {}, words.sites()),
  sites,
  form([words.siteField()], words.addSite(), (typed) => switchSite(typedSite(typed), true)),
);
chrome.storage.local.onChanged.addListener(showSites); // the popup can switch a site too
await Promise.all([changeTrust({ action: "list" }), showSites()]);
