// Generated from locales/aicpm.pot by `python -m tools.messages`.
import { say } from "../language.ts";

export const nothingDetail = () => say("popup.nothing_detail", "That says nothing about who or what wrote this page.");
export const noText = () => say("popup.no_text", "The text has no signature or AI label");
export const noTextHint = () => say("popup.no_text_hint", "The text has no signature or AI label.");
export const failed = (values: { count: number }) => say("popup.failed", ["{count:,} picture could not be checked", "{count:,} pictures could not be checked"], values);
export const unfinished = () => say("popup.unfinished", "Not all pictures have been checked yet");
export const noAccess = () => say("popup.no_access", "The extension cannot read this page.");
export const switchedOff = () => say("popup.switched_off", "The extension is switched off for this site.");
export const frame = (values: { name: string }) => say("popup.frame", "Embedded frame: {name}", values);
export const runHere = () => say("popup.run_here", "Check this site");
export const options = () => say("popup.options", "Keys and settings");
