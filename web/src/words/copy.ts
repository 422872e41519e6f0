// Generated from locales/aicpm.pot by `python -m tools.messages`.
import { say } from "../language.ts";

export const verb = () => say("copy.verb", "Copy with provenance");
export const hint = () => say("copy.hint", "Copies your selection, or else all signed text, so that its signature survives pasting.");
export const waiting = () => say("copy.waiting", "Copying…");
export const done = (values: { count: number }) => say("copy.done", ["Copied, with the signature of {count} passage.", "Copied, with the signatures of {count} passages."], values);
export const doneUnsigned = () => say("copy.done_unsigned", "Copied, but with no signature: no verified passage was selected whole.");
export const nothing = () => say("copy.nothing", "There is no text to copy.");
export const refused = () => say("copy.refused", "The browser refused access to the clipboard. Try again.");
