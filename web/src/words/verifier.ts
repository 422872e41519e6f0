// Generated from locales/aicpm.pot by `python -m tools.messages`.
import { say } from "../language.ts";

export const picture = () => say("verifier.picture", "The picture that was checked");
export const title = () => say("verifier.title", "Check a file’s AI provenance");
export const intro = () => say("verifier.intro", "The check runs in this tab. Nothing is uploaded, and nothing in the file is run or loaded.");
export const drop = () => say("verifier.drop", "Drop a file here, or several, each with its manifest or .ots proof if that is separate");
export const paste = () => say("verifier.paste", "Or paste HTML, text with [AI] links, or a copy with provenance");
export const check = () => say("verifier.check", "Verify");
export const trust = () => say("verifier.trust", "Use a trust store…");
export const pasted = () => say("verifier.pasted", "Pasted text");
export const trySample = () => say("verifier.try_sample", "Try a sample");
export const sample = () => say("verifier.sample", "A sample, with one word changed after signing");
export const text = () => say("verifier.text", "The text that was checked");
export const cannotRun = () => say("verifier.cannot_run", "This page cannot run here");
export const needsServer = (values: { scheme: string }) => say("verifier.needs_server", "It needs JavaScript and a web server. A browser does not let a page that was opened as a file, with an address that begins {scheme}, load the verifier.", values);
export const runServer = (values: { command: string }) => say("verifier.run_server", "In this page’s folder, run {command} and open the address that it prints. Your files still stay on this computer.", values);
export const checking = (values: { count: number; done: number }) => say("verifier.checking", ["{done:,} of {count:,} file checked…", "{done:,} of {count:,} files checked…"], values);
export const total = (values: { count: number; total: number }) => say("verifier.total", ["{count:,} of {total:,} files says that AI made it, in whole or in part.", "{count:,} of {total:,} files say that AI made them, in whole or in part."], values);
export const unread = (values: { count: number }) => say("verifier.unread", ["{count:,} could not be checked.", "{count:,} could not be checked."], values);
export const address = () => say("verifier.address", "Could not be checked: that is an address");
export const addressHelp = () => say("verifier.address_help", "This page fetches nothing. Save the page or the picture as a file and drop it here, or open it with the aicpm extension.");
export const linksLost = () => say("verifier.links_lost", "Could not be checked: the links were lost.");
export const linksLostHelp = () => say("verifier.links_lost_help", "A copy as plain text keeps the label [AI] but loses the link behind it, which holds the signature. Copy the text again from the chat or the page, with its formatting, and paste it here.");
export const dropTrust = () => say("verifier.drop_trust", "Stop using it");
export const badTrust = (values: { cause: string }) => say("verifier.bad_trust", "That file is not used: {cause}.", values);
export const checkedWith = (values: { name: string }) => say("verifier.checked_with", "It was checked with {name}.", values);
export const picturesSkipped = () => say("verifier.pictures_skipped", "Only its text was checked. To check a picture in it, drop that picture here as a file of its own.");
