/** Draws the landing page's answers. All that comes from a link goes through `foreign`. */

import { locale } from "../language.ts";
import { button, type Child, facts, foreign, h, sentence } from "../ui/elements.ts";
import * as say from "../words/landing.ts";
import type { Comparison } from "./compare.ts";
import type { Fault, Link } from "./link.ts";
import type { Signed } from "./signature.ts";
import { type Standing, TONES, type Tone } from "./verdict.ts";

export function problem(kind: Fault | "none" | "forged"): HTMLElement {
  const tone = kind === "forged" ? "alarm" : kind === "none" ? "plain" : "caution";
  return notice(tone, [say.problem(kind)], h("p", {}, say.problemDetail(kind)));
}

export function waiting(): HTMLElement {
  return notice("plain", [say.checking()]);
}

export function signer(
  link: Link,
  signed: Signed,
  standing: Standing,
  retry: () => void,
): HTMLElement {
  const worded = (message: typeof say.signerDetail) =>
    sentence((values: { provider: string; site: string }) => message(standing, values), {
      provider: foreign(link.fields.provider_id),
      site: foreign(location.host),
    });
  return notice(
    TONES[standing],
    worded(say.signer),
    h("p", {}, ...worded(say.signerDetail)),
    standing === "unread" && button({}, retry, say.retry()),
    signed === "hash" ? h("p", {}, say.hashOnly()) : details(link, standing),
  );
}

function details({ fields, time }: Link, standing: Standing): HTMLElement {
  const format = { dateStyle: "long", timeStyle: "long" } as const;
  return h(
    "div",
    {},
    h("p", {}, standing === "pinned" ? say.signerSays() : say.linkSays()),
    facts([
      [say.length(), say.characters({ count: fields.text_len })],
      [say.time(), new Date(time).toLocaleString(locale, format)],
      [say.model(), foreign(fields.model_id)],
    ]),
  );
}

/** A match is only as good as the signer's standing. */
export function comparison(
  result: Comparison,
  link: Link,
  signed: Signed,
  standing: Standing,
): HTMLElement {
  const heading = [say.match(result.kind)];
  if (result.kind === "differs") {
    const lengths = say.lengths({ signed: link.fields.text_len, pasted: result.length });
    const advice = h("p", {}, say.matchDetail("differs"));
    return notice("caution", heading, advice, signed === "metadata" && h("p", {}, lengths));
  }
  const isSure = standing === "pinned";
  return notice(
    result.kind === "part" && isSure ? "caution" : TONES[standing],
    isSure ? heading : [say.matchUnconfirmed(result.kind === "part" ? "part" : "whole")],
    h("p", {}, say.matchDetail(result.kind)),
    result.kind !== "exact" && h("blockquote", { dir: "auto", translate: "no" }, result.signed),
  );
}

function notice(tone: Tone | "plain", heading: Child[], ...body: Child[]): HTMLElement {
  return h("div", { class: `notice ${tone}` }, h("h2", {}, ...heading), ...body);
}
