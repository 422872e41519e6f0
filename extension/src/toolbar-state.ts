import { headlineOf } from "../../web/src/ui/card.ts";
import type { Phase } from "../../web/src/ui/phase.ts";
import * as words from "../../web/src/words/toolbar.ts";
import { headlineOfTally, type Tally } from "./media/tally.ts";
import type { ToolbarState } from "./messages.ts";

const [GREY, TEAL, RED] = ["#535e6c", "#0b7a70", "#b72b2b"];

/** The toolbar has room for four characters. */
export function toolbarStateOf(phase: Phase): ToolbarState | null {
  const { text: title, detail } = headlineOf(phase);
  if (phase.kind === "checking") return { text: words.sign("checking"), title, colour: GREY };
  if (phase.kind === "error") return { text: words.sign("error"), title, colour: RED };

  const { short, caveat, tone } = phase.answer;
  const share = phase.share === null ? "" : `${Math.round(phase.share)}`;
  const said = { title: `${[short, caveat].filter(Boolean).join(" • ")}\n${detail}` };
  switch (tone) {
    case "alert":
      return { ...said, text: words.sign("alert"), colour: RED };
    case "verified":
      return { ...said, text: words.sign("verified") + share, colour: TEAL };
    case "caution": {
      const other = phase.report.origin.ai ? words.sign("ai") : words.sign("other");
      return { ...said, text: share ? words.share({ share }) : other, colour: GREY };
    }
    case "none":
      return null;
  }
}

/** A warning comes first, then the text's own figure, and then the number of AI pictures. */
export function withPictures(text: ToolbarState | null, tally: Tally): ToolbarState | null {
  const headline = headlineOfTally(tally);
  if (!headline) return text;
  const title = [text?.title, headline.text, headline.detail].filter(Boolean).join("\n");
  if (tally.alarms) return { text: words.sign("alert"), title, colour: RED };
  const count = Math.min(99, tally.generated + tally.edited);
  const saysLess =
    count > 0 &&
    (["other", "ai", "frame", "verified"] as const).some((kind) => words.sign(kind) === text?.text);
  if (text && !saysLess) return { ...text, title };
  return {
    text: count ? words.pictures({ pictures: count }) : words.sign("other"),
    title,
    colour: GREY,
  };
}
