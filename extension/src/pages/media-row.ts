/** One file in the popup's list. */

import { button, foreign, h } from "../../../web/src/ui/elements.ts";
import { lookUpButton } from "../../../web/src/ui/exhibits.ts";
import { icon } from "../../../web/src/ui/icons.ts";
import * as cardWords from "../../../web/src/words/card.ts";
import * as words from "../../../web/src/words/media.ts";
import { hasFailed } from "../media/tally.ts";
import { headlineFor, restFor } from "../media/view.ts";
import type { MediaItem } from "../messages.ts";
import type { Send } from "./media-ports.ts";

export const NOT_CHECKED = 1;

/** Pictures that say something come first, then those not checked, plain ones, and other media. */
export function rankOf({ kind, phase }: MediaItem): number {
  if (kind !== "image") return 3;
  if (!phase) return 2;
  return phase.kind === "result" && !hasFailed(phase) ? 0 : NOT_CHECKED;
}

export function elsewhereRow(host: string, count: number, send: Send): HTMLElement {
  const offer = lookUpButton([host], cardWords.ask, () => send({ originalsOn: host }));
  return h(
    "div",
    { class: "offered" },
    h("span", { class: "about" }, words.elsewhere({ count, host })),
    offer,
  );
}

export function rowOf(
  item: MediaItem,
  send: Send,
  isOpen: boolean,
  resolverHost: string,
): HTMLElement {
  const { id, kind, name, host, phase, pixelMatch } = item;
  const picture = item.thumbnail
    ? h("img", { class: "thumbnail", src: item.thumbnail, alt: true })
    : h("span", { class: "thumbnail" }, words.kinds(kind));
  const title = h("span", { class: "hint" }, name ? foreign(name) : words.kinds(kind));
  if (!phase && kind === "image") {
    const about = h("span", { class: "about" }, words.unsigned(), title);
    const offer = lookUpButton([resolverHost], cardWords.ask, (hosts) => send({ id, hosts }));
    return h("div", { class: "offered" }, picture, about, offer);
  }
  if (!phase) {
    const offer = button(
      { title: host && words.offerHint({ host }) },
      () => send({ id }),
      words.offer(kind),
    );
    return h("div", { class: "offered" }, picture, h("span", { class: "about" }, title), offer);
  }
  const headline = headlineFor(phase, pixelMatch);
  const about = h(
    "span",
    { class: "about" },
    h("strong", {}, icon(headline.icon), headline.text),
    headline.detail && h("span", {}, headline.detail),
    title,
  );
  if (hasFailed(phase)) {
    const retry = !item.isBroken && button({}, () => send({ id }), words.retry());
    return h("div", { class: "offered" }, picture, about, retry);
  }
  const rest = restFor(phase, pixelMatch, { lookUp: (hosts) => send({ id, hosts }) });
  return h(
    "details",
    { open: isOpen },
    h("summary", {}, picture, about),
    h("div", { class: "body" }, ...rest),
  );
}
