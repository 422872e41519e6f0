/** How one checked file reads, in the popup, on the page and in a tab of its own. */

import { type Child, h } from "../../../web/src/ui/elements.ts";
import type { IconName } from "../../../web/src/ui/icons.ts";
import {
  type Headline,
  headlineOf,
  type LabelActions,
  labelOf,
} from "../../../web/src/ui/label.ts";
import type { Outcome, Verdict } from "../../../web/src/ui/outcome.ts";
import type { PixelMatch } from "../messages.ts";
import { strings } from "../strings.ts";

const words = strings.media;

/** Credentials of some other picture than the one on the page earn no tick. */
export function headlineFor(outcome: Outcome, pixelMatch: PixelMatch): Headline {
  return pixelMatch === "differs" ? { text: words.differs, icon: "alert" } : headlineOf(outcome);
}

export function labelFor(
  outcome: Outcome,
  pixelMatch: PixelMatch,
  actions: LabelActions,
): HTMLElement {
  const { element, rest } = labelOf(outcome, actions);
  if (pixelMatch === "differs") {
    return h(
      "div",
      { class: "media-label" },
      h("p", { class: "alarm" }, words.differsDetail),
      element,
    );
  }
  rest.before(uncomparedHint(outcome, pixelMatch) || "");
  return element;
}

/** For a row whose own heading has given the answer. */
export function restFor(outcome: Outcome, pixelMatch: PixelMatch, actions: LabelActions): Child[] {
  if (pixelMatch === "differs") return [labelFor(outcome, pixelMatch, actions)];
  return [uncomparedHint(outcome, pixelMatch), labelOf(outcome, actions).rest];
}

function uncomparedHint(outcome: Outcome, pixelMatch: PixelMatch): HTMLElement | false {
  return (
    outcome.kind === "result" &&
    pixelMatch === "unknown" &&
    h("p", { class: "hint" }, words.uncompared)
  );
}

/** A tick on a picture says that this very picture was checked. */
export function markFor(
  verdict: Verdict,
  pixelMatch: PixelMatch,
): { text: string; icon: IconName } {
  const { icon } = headlineFor(verdict, pixelMatch);
  const { origin, c2pa, fingerprint, watermark } = verdict.report;
  const isResemblance =
    !c2pa && Boolean(fingerprint?.candidates.length || watermark?.candidates.length);
  const { marks } = words;
  const withoutAi = icon === "alert" ? marks.changed : c2pa ? marks.signed : marks.possibly;
  const text = origin.ai && pixelMatch !== "differs" ? marks[origin.ai] : withoutAi;
  return {
    text: isResemblance ? marks.resembles : text,
    icon: icon === "verified" && pixelMatch !== "same" ? "caution" : icon,
  };
}
