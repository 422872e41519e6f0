// Generated from locales/aicpm.pot by `python -m tools.messages`.
import { say } from "../language.ts";

export const title = () => say("badge.title", "AI provenance");
export const checking = () => say("badge.checking", "Checking provenance…");
export const offer = () => say("badge.offer", "Check AI provenance");
export const downloading = () => say("badge.downloading", "Downloading the verifier");
export const siteCheck = () => say("badge.site_check", "site’s own check");
export const checker = (variant: "site" | "extension") => say(`badge.checker.${variant}`, {
  "site": "This is the site’s own check, and the site controls what it shows.",
  "extension": "A page can imitate this card. The aicpm button in the toolbar has the result to rely on.",
}[variant]);
export const close = () => say("badge.close", "Close");
export const dismiss = () => say("badge.dismiss", "Hide the badge");
