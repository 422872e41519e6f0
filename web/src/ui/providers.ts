/** The card's list of providers and their keys. */

import type { KeySource, KeyTrust } from "../report.ts";
import * as words from "../words/card.ts";
import { askingControl } from "./asking.ts";
import { button, type Child, fill, foreign, h, sentence } from "./elements.ts";
import { icon } from "./icons.ts";
import type { ShownResult } from "./phase.ts";

const MOST_SHOWN = 50;

export interface ProviderKey {
  name: string;
  key: string;
  keyId: string;
  fingerprint: string;
  trust: KeyTrust;
  /** Whether it made a signature that holds. No other key is worth pinning. */
  hasSigned: boolean;
  source: KeySource | undefined;
}

/** Offered only where a page cannot reach them. */
export interface KeyActions {
  pin?: (key: ProviderKey) => void;
  /** Rejects with a message for the reader. */
  fetchKeys?: (name: string) => Promise<unknown>;
}

export function providerKeys({ report, passages }: ShownResult): ProviderKey[] {
  const { chunks, key_sources } = report.aicpm;
  const keys = new Map<string, ProviderKey>();
  for (const [index, chunk] of chunks.entries()) {
    const { provider_id: name, key, key_id, key_fingerprint, key_trust, state } = chunk;
    if (passages[index]?.isClaimed && key_trust !== "mismatch") continue;
    if (!name || !key || !key_fingerprint || !key_trust) continue;
    const id = `${key} ${key_trust} ${name}`;
    const hasSigned = state === "verified" || Boolean(keys.get(id)?.hasSigned);
    const keyId = key_id ?? "";
    const source = key_sources.find((other) => other.key === key && other.provider_id === name);
    keys.set(id, {
      name,
      key,
      keyId,
      fingerprint: key_fingerprint,
      trust: key_trust,
      hasSigned,
      source,
    });
  }
  // A page must not be able to push a mismatch out of sight with a long list.
  const rank = ({ trust }: ProviderKey) => (trust === "mismatch" ? 0 : 1);
  return [...keys.values()].sort((one, other) => rank(one) - rank(other)).slice(0, MOST_SHOWN);
}

export function mismatchAlerts(keys: ProviderKey[]): HTMLElement[] {
  const mismatches = keys.filter(({ trust }) => trust === "mismatch");
  return [...new Map(mismatches.map((key) => [key.name, key])).values()].map(({ name, source }) => {
    const message = source?.is_own_domain ? words.notListed : words.mismatch;
    return alarm(...sentence(message, { name: h("strong", {}, foreign(name)) }));
  });
}

export function providerList(keys: ProviderKey[], { pin, fetchKeys }: KeyActions): HTMLElement {
  const row = (key: ProviderKey) => {
    const isUnknown = key.trust === "self_asserted" || key.trust === "mismatch";
    const isVouched = key.trust === "pinned" && key.source?.is_own_domain;
    const domain = domainOf(key.name);
    return h(
      "li",
      { class: "provider" },
      h("strong", {}, foreign(key.name)),
      h(
        "span",
        { class: `chip ${key.trust}` },
        isVouched ? words.vouched() : words.trust(key.trust),
      ),
      fetchKeys && isUnknown && domain && domainControl(domain, () => fetchKeys(key.name)),
      pin && isUnknown && key.hasSigned && pinControl(key.fingerprint, () => pin(key)),
    );
  };
  return h("ul", { class: "rows" }, ...keys.map(row));
}

export function fingerprintsOf(keys: ProviderKey[]): HTMLElement {
  const row = ({ name, fingerprint }: ProviderKey) =>
    h("li", { class: "provider" }, foreign(name), h("code", {}, fingerprint));
  return h("ul", { class: "rows" }, ...keys.map(row));
}

/** In ASCII, where a name cannot pose as another. */
function domainOf(name: string): string | undefined {
  const isDomain = /^[^\s/\\:@?#]+\.[^\s/\\:@?#]+$/.test(name) && URL.canParse(`https://${name}`);
  return isDomain ? new URL(`https://${name}`).hostname : undefined;
}

function domainControl(domain: string, fetchKeys: () => Promise<unknown>): HTMLElement {
  const asking = {
    verb: words.checkWith({ domain }),
    hint: words.checkWithHint({ domain }),
    waiting: words.asking({ domain }),
    failed: (cause: string) => h("p", { class: "notice" }, words.noKeyList({ domain, cause })),
  };
  return askingControl(asking, fetchKeys, "domain");
}

function alarm(...content: Child[]): HTMLElement {
  return h("p", { class: "alarm", role: "alert" }, icon("alert"), h("span", {}, ...content));
}

function pinControl(fingerprint: string, pin: () => void): HTMLElement {
  const control = h("div", { class: "pin" });
  const start = button({}, ask, words.pin());
  const cancel = button({}, withdraw, words.cancel());
  function ask(): void {
    const confirm = button({ class: "primary" }, pin, words.pinConfirm());
    const advice = h(
      "p",
      { role: "status" },
      words.pinAdvice(),
      h("br"),
      h("code", {}, fingerprint),
    );
    fill(control, advice, confirm, cancel);
    cancel.focus();
  }
  function withdraw(): void {
    fill(control, start);
    start.focus();
  }
  fill(control, start);
  return control;
}
