import { headlineOf } from "../../web/src/ui/card.ts";
import type { Phase } from "../../web/src/ui/phase.ts";
import * as pictureWords from "../../web/src/words/pictures.ts";
import * as words from "../../web/src/words/toolbar.ts";
import { headlineOfTally, type Tally } from "./media/tally.ts";
import type { ToolbarState } from "./messages.ts";

const [GREY, TEAL, RED] = ["#535e6c", "#0b7a70", "#b72b2b"];
const COLOURS = { alert: RED, verified: TEAL, caution: GREY };

export function toolbarStateOf(phase: Phase): ToolbarState | null {
  const { text: title, detail } = headlineOf(phase);
  if (phase.kind !== "result")
    return { text: words.sign(phase.kind), title, colour: phase.kind === "error" ? RED : GREY };
  const { short, caveat, tone, toolbar, share } = phase.answer;
  if (tone === "none") return null;
  return {
    text: toolbar,
    title: `${[short, caveat].filter(Boolean).join(" • ")}\n${detail}`,
    colour: COLOURS[tone],
    givesWay: tone !== "alert" && share === null,
  };
}

/** A warning comes first, then the text's own figure, and then the number of AI pictures. */
export function withPictures(text: ToolbarState | null, tally: Tally): ToolbarState | null {
  const headline = headlineOfTally(tally);
  if (!headline) {
    if (!tally.failed) return text;
    const title = [text?.title, pictureWords.failed({ count: tally.failed })].filter(Boolean);
    return { text: words.sign("unchecked"), colour: GREY, ...text, title: title.join("\n") };
  }
  const title = [text?.title, headline.text, headline.detail].filter(Boolean).join("\n");
  if (tally.alarms) return { text: words.sign("alert"), title, colour: RED };
  const count = Math.min(99, tally.generated + tally.edited);
  if (text && !(count && text.givesWay)) return { ...text, title };
  return {
    text: count ? words.pictures({ pictures: count }) : words.sign("other"),
    title,
    colour: GREY,
  };
}
