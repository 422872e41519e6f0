// Generated from locales/aicpm.pot by `python -m tools.messages`.
import { say } from "../language.ts";

export const only = (variant: "generated" | "edited" | "alarm") => say(`pictures.only.${variant}`, {
  "generated": "The picture says that it was made with AI",
  "edited": "The picture says that it was edited with AI",
  "alarm": "The picture has a warning",
}[variant]);
export const some = (variant: "generated" | "edited" | "both" | "alarm", values: { count: number; total: number }) => say(`pictures.some.${variant}`, {
  "generated": ["{count:,} of {total:,} pictures says that it was made with AI", "{count:,} of {total:,} pictures say that they were made with AI"],
  "edited": ["{count:,} of {total:,} pictures says that it was edited with AI", "{count:,} of {total:,} pictures say that they were edited with AI"],
  "both": ["{count:,} of {total:,} pictures says that it was made or edited with AI", "{count:,} of {total:,} pictures say that they were made or edited with AI"],
  "alarm": ["{count:,} of {total:,} pictures has a warning", "{count:,} of {total:,} pictures have a warning"],
}[variant], values);
export const none = () => say("pictures.none", "No picture says that it was made with AI");
export const alarms = (values: { count: number }) => say("pictures.alarms", ["There is a warning on {count:,} picture.", "There is a warning on {count:,} pictures."], values);
export const confirmed = (values: { count: number }) => say("pictures.confirmed", ["A signature confirms it for {count:,} picture.", "A signature confirms it for {count:,} pictures."], values);
export const failed = (values: { count: number }) => say("pictures.failed", ["{count:,} picture could not be checked.", "{count:,} pictures could not be checked."], values);
export const caveat = () => say("pictures.caveat", "A picture that says nothing can still be AI’s work.");
