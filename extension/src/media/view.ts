/** How one checked file reads, in the popup, on the page and in a tab of its own. */

import {
  answerOf,
  type CardActions,
  cardOf,
  type Headline,
  headlineOf,
} from "../../../web/src/ui/card.ts";
import { type Child, h } from "../../../web/src/ui/elements.ts";
import type { IconName } from "../../../web/src/ui/icons.ts";
import type { Phase, ShownResult } from "../../../web/src/ui/phase.ts";
import * as answerWords from "../../../web/src/words/answer.ts";
import * as words from "../../../web/src/words/media.ts";
import type { PixelMatch } from "../messages.ts";

export function headlineFor(phase: Phase, pixelMatch: PixelMatch): Headline {
  if (phase.kind === "error")
    return { text: answerWords.notChecked(), detail: phase.message, icon: "unverifiable" };
  // Credentials of some other picture than the one on the page earn no tick.
  return pixelMatch === "differs" ? { text: words.differs(), icon: "alert" } : headlineOf(phase);
}

export function cardFor(phase: Phase, pixelMatch: PixelMatch, actions: CardActions): HTMLElement {
  if (phase.kind === "error")
    return h("div", { class: "label" }, ...answerOf(headlineFor(phase, pixelMatch)));
  const { element, rest } = cardOf(phase, actions);
  if (pixelMatch === "differs") {
    return h(
      "div",
      { class: "media-label" },
      h("p", { class: "alarm" }, words.differsDetail()),
      element,
    );
  }
  rest.before(uncomparedHint(phase, pixelMatch) || "");
  return element;
}

/** For a row whose own heading has given the answer. */
export function restFor(phase: Phase, pixelMatch: PixelMatch, actions: CardActions): Child[] {
  if (pixelMatch === "differs") return [cardFor(phase, pixelMatch, actions)];
  return [uncomparedHint(phase, pixelMatch), cardOf(phase, actions).rest];
}

function uncomparedHint(phase: Phase, pixelMatch: PixelMatch): HTMLElement | false {
  return (
    phase.kind === "result" &&
    phase.answer.finding !== "not_checked" &&
    pixelMatch === "unknown" &&
    h("p", { class: "hint" }, words.uncompared())
  );
}

/** A tick on a picture says that this very picture was checked. */
export function markFor(
  shown: ShownResult,
  pixelMatch: PixelMatch,
): { text: string; icon: IconName } {
  const { icon } = headlineFor(shown, pixelMatch);
  const { mark } = shown.answer;
  return {
    text: words.marks(pixelMatch === "differs" && mark !== "resembles" ? "changed" : mark),
    icon: icon === "verified" && pixelMatch !== "same" ? "caution" : icon,
  };
}
