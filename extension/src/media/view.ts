/** How one checked file reads, in the popup, on the page and in a tab of its own. */

import { h } from "../../../web/src/ui/elements.ts";
import type { IconName } from "../../../web/src/ui/icons.ts";
import { headlineOf, type LabelActions, labelOf } from "../../../web/src/ui/label.ts";
import type { Outcome } from "../../../web/src/ui/outcome.ts";
import { strings } from "../../../web/src/ui/strings.ts";
import type { Likeness } from "../messages.ts";

const words = strings.media;

/** Credentials of some other picture than the one on the page earn no tick. */
export function headlineFor(
  outcome: Outcome,
  likeness: Likeness,
): { text: string; icon: IconName } {
  return likeness === "differs" ? { text: words.differs, icon: "alert" } : headlineOf(outcome);
}

export function labelFor(outcome: Outcome, likeness: Likeness, actions: LabelActions): HTMLElement {
  const label = labelOf(outcome, actions).element;
  if (outcome.kind !== "result" || likeness === "same") return label;
  const [kind, text] =
    likeness === "differs" ? ["alarm", words.differsDetail] : ["hint", words.uncompared];
  return h("div", { class: "media-label" }, h("p", { class: kind }, text), label);
}
