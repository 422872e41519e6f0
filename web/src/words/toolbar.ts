// Generated from locales/aicpm.pot by `python -m tools.messages`.
import { say } from "../language.ts";

export const sign = (variant: "checking" | "error" | "alert" | "verified" | "other" | "ai" | "frame") => say(`toolbar.sign.${variant}`, {
  "checking": "…",
  "error": "ERR",
  "alert": "!",
  "verified": "✓",
  "other": "i",
  "ai": "AI",
  "frame": "[ ]",
}[variant]);
export const share = (values: { share: string }) => say("toolbar.share", "{share}%", values);
export const pictures = (values: { pictures: number }) => say("toolbar.pictures", "AI{pictures:d}", values);
