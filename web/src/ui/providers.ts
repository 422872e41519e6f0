/** The label's list of providers and their keys. */

import type { Chunk, KeyTrust } from "../report.ts";
import { button, fill, foreign, h } from "./elements.ts";
import { icon } from "./icons.ts";
import { strings } from "./strings.ts";

const MOST_SHOWN = 50;

export interface ProviderKey {
  name: string;
  key: string;
  keyId: string;
  fingerprint: string;
  trust: KeyTrust;
  /** Whether it made a signature that holds. No other key is worth pinning. */
  hasSigned: boolean;
}

/** Its signature fails, so the name on it is only the page's claim. */
export function isUnsigned({ state, warnings }: Chunk): boolean {
  return state === "invalid" || warnings.some(({ code }) => code === "unsigned_record");
}

export function providerKeys(chunks: Chunk[]): ProviderKey[] {
  const keys = new Map<string, ProviderKey>();
  for (const chunk of chunks) {
    const { provider_id: name, key, key_id, key_fingerprint, key_trust, state } = chunk;
    if (isUnsigned(chunk) && key_trust !== "mismatch") continue;
    if (!name || !key || !key_fingerprint || !key_trust) continue;
    const id = `${key} ${key_trust} ${name}`;
    const hasSigned = state === "verified" || Boolean(keys.get(id)?.hasSigned);
    const keyId = key_id ?? "";
    keys.set(id, { name, key, keyId, fingerprint: key_fingerprint, trust: key_trust, hasSigned });
  }
  // A page must not be able to push a mismatch out of sight with a long list.
  const rank = ({ trust }: ProviderKey) => (trust === "mismatch" ? 0 : 1);
  return [...keys.values()].sort((one, other) => rank(one) - rank(other)).slice(0, MOST_SHOWN);
}

export function mismatchAlerts(keys: ProviderKey[]): HTMLElement[] {
  const names = new Set(keys.filter(({ trust }) => trust === "mismatch").map(({ name }) => name));
  const { before, after } = strings.mismatch;
  return [...names].map((name) =>
    h(
      "p",
      { class: "alarm", role: "alert" },
      icon("alert"),
      h("span", {}, before, h("strong", {}, foreign(name)), after),
    ),
  );
}

export function providerList(keys: ProviderKey[], pin?: (key: ProviderKey) => void): HTMLElement {
  const row = (key: ProviderKey) => {
    const canPin = key.hasSigned && (key.trust === "self_asserted" || key.trust === "mismatch");
    return h(
      "li",
      { class: "provider" },
      h("strong", {}, foreign(key.name)),
      h("span", { class: `chip ${key.trust}` }, strings.trust[key.trust]),
      h("code", {}, key.fingerprint),
      pin && canPin && pinControl(() => pin(key)),
    );
  };
  return h("ul", { class: "rows" }, ...keys.map(row));
}

function pinControl(pin: () => void): HTMLElement {
  const control = h("div", { class: "pin" });
  const start = button({}, ask, strings.pin);
  const cancel = button({}, withdraw, strings.cancel);
  function ask(): void {
    const confirm = button({ class: "primary" }, pin, strings.pinConfirm);
    fill(control, h("p", { role: "status" }, strings.pinAdvice), confirm, cancel);
    cancel.focus();
  }
  function withdraw(): void {
    fill(control, start);
    start.focus();
  }
  fill(control, start);
  return control;
}
