// Generated from locales/aicpm.pot by `python -m tools.messages`.
import { say } from "../language.ts";

export const title = () => say("welcome.title", "aicpm is ready");
export const intro = () => say("welcome.intro", "aicpm shows which text and pictures say that AI made them, and who vouches for that.");
export const pictures = () => say("welcome.pictures", "Pictures");
export const picturesHelp = () => say("welcome.pictures_help", "Press the aicpm button in the toolbar, and each picture that says how it was made gets a mark. Click a mark to read more. A picture without one can still be AI’s work.");
export const marks = (variant: "confirmed" | "signed" | "labelled" | "changed") => say(`welcome.marks.${variant}`, {
  "confirmed": "Made with AI. A signer that we know confirms it.",
  "signed": "Edited with AI, says its signature. We cannot confirm who signed.",
  "labelled": "Labelled as made with AI. Anyone can add or remove a label.",
  "changed": "Changed or forged after it was signed.",
}[variant]);
export const automatic = () => say("welcome.automatic", "Check the pictures of every page automatically");
export const text = () => say("welcome.text", "Text");
export const colours = (variant: "verified" | "edited" | "invalid" | "unverifiable" | "labelled") => say(`welcome.colours.${variant}`, {
  "verified": "Signed by an AI provider, and unchanged since.",
  "edited": "Changed after it was signed.",
  "invalid": "Its signature fails.",
  "unverifiable": "It could not be checked.",
  "labelled": "The page says that AI wrote it. Nobody signed that.",
}[variant]);
export const sample = () => say("welcome.sample", "Try it: change a word");
export const downloaded = () => say("welcome.downloaded", "Downloaded. Signers on those lists are now confirmed.");
