// Generated from locales/aicpm.pot by `python -m tools.messages`.
import { say } from "../language.ts";

export const sign = (variant: "checking" | "error" | "alert" | "other" | "unchecked" | "frame") => say(`toolbar.sign.${variant}`, {
  "checking": "…",
  "error": "ERR",
  "alert": "!",
  "other": "i",
  "unchecked": "?",
  "frame": "[ ]",
}[variant]);
export const pictures = (values: { pictures: number }) => say("toolbar.pictures", "AI{pictures:d}", values);
