// Generated from locales/aicpm.pot by `python -m tools.messages`.
import { say } from "../language.ts";

export const verb = () => say("copy.verb", "Copy with provenance");
export const hint = () => say("copy.hint", "Copies your selection, or else all signed text, so that its signature survives pasting.");
export const verbLinks = () => say("copy.verb_links", "Copy with [AI] links");
export const hintLinks = () => say("copy.hint_links", "The same, but each signature is a small link after its passage, which most editors keep. Pasting as plain text loses the links.");
export const doneLinks = (values: { count: number }) => say("copy.done_links", ["Copied, with a link for {count} passage. Pasting as plain text loses it.", "Copied, with links for {count} passages. Pasting as plain text loses them."], values);
export const doneUnlinked = () => say("copy.done_unlinked", "Copied, but with no link: no verified passage was selected whole, or its signature does not fit in a link.");
export const waiting = () => say("copy.waiting", "Copying…");
export const done = (values: { count: number }) => say("copy.done", ["Copied, with the signature of {count} passage.", "Copied, with the signatures of {count} passages."], values);
export const doneUnsigned = () => say("copy.done_unsigned", "Copied, but with no signature: no verified passage was selected whole.");
export const nothing = () => say("copy.nothing", "There is no text to copy.");
export const refused = () => say("copy.refused", "The browser refused access to the clipboard. Try again.");
