import { headlineOf } from "../../web/src/ui/label.ts";
import type { Outcome } from "../../web/src/ui/outcome.ts";
import { strings } from "../../web/src/ui/strings.ts";
import type { ToolbarState } from "./messages.ts";

const [GREY, TEAL, RED] = ["#535e6c", "#0b7a70", "#b72b2b"];

/** The toolbar has room for four characters. */
export function toolbarStateOf(outcome: Outcome): ToolbarState | null {
  const title = headlineOf(outcome).text;
  const marks = strings.toolbar;
  if (outcome.kind === "checking") return { text: marks.checking, title, colour: GREY };
  if (outcome.kind === "error") return { text: marks.error, title, colour: RED };

  const share = outcome.share === null ? "" : `${Math.round(outcome.share)}`;
  switch (outcome.tone) {
    case "alert":
      return { text: marks.alert, title, colour: RED };
    case "verified":
      return { text: marks.verified + share, title, colour: TEAL };
    case "caution":
      return { text: share ? `${share}%` : marks.other, title, colour: GREY };
    case "none":
      return null;
  }
}
