// Generated from locales/aicpm.pot by `python -m tools.messages`.
import { say } from "../language.ts";

export const failed = () => say("card.failed", "Provenance check failed");
export const failedDetail = () => say("card.failed_detail", "The check could not run, so nothing here is verified.");
export const highlights = () => say("card.highlights", "Highlight passages");
export const save = () => say("card.save", "Save report");
export const shares = (variant: "article" | "main" | "body") => say(`card.shares.${variant}`, {
  "article": "Share of the article",
  "main": "Share of the main text",
  "body": "Share of the page",
}[variant]);
export const unattributed = () => say("card.unattributed", "Unattributed");
export const percent = (values: { value: number }) => say("card.percent", "{value:.1f}%", values);
export const state = (variant: "verified" | "edited" | "invalid" | "unverifiable" | "labelled") => say(`card.state.${variant}`, {
  "verified": "Verified",
  "edited": "Edited",
  "invalid": "Invalid",
  "unverifiable": "Unverifiable",
  "labelled": "Labelled",
}[variant]);
export const doubt = (variant: "altered_presentation" | "not_shown" | "not_judged" | "adapted" | "not_loaded") => say(`card.doubt.${variant}`, {
  "altered_presentation": "In doubt",
  "not_shown": "Not shown",
  "not_judged": "Signed",
  "adapted": "Adapted",
  "not_loaded": "Not loaded",
}[variant]);
export const diff = (variant: "removed" | "added") => say(`card.diff.${variant}`, {
  "removed": "Removed: ",
  "added": "Added: ",
}[variant]);
export const ofPage = (values: { share: number }) => say("card.of_page", "Attributed to AI: {share:.1f}% of the whole page.", values);
export const readItBeside = () => say("card.read_it_beside", "Signed. Read it in the extension’s side panel.");
export const readSigned = () => say("card.read_signed", "Read the signed text");
export const trust = (variant: "pinned" | "self_asserted" | "mismatch" | "revoked" | "expired") => say(`card.trust.${variant}`, {
  "pinned": "Trusted key",
  "self_asserted": "Signer not confirmed",
  "mismatch": "Not the trusted key",
  "revoked": "Revoked key",
  "expired": "Expired key",
}[variant]);
export const mismatch = (values: { name: string }) => say("card.mismatch", "This page uses the name {name} with a key other than the one that you trust. Someone else may be using that name.", values);
export const notListed = (values: { name: string }) => say("card.not_listed", "The domain {name} does not list the key on this page. Someone else may be using its name.", values);
export const vouched = () => say("card.vouched", "Listed by this domain");
export const checkWith = (values: { domain: string }) => say("card.check_with", "Check with {domain}", values);
export const checkWithHint = (values: { domain: string }) => say("card.check_with_hint", "Fetches the keys that {domain} lists, and trusts them from now on. It is not told which page you are on.", values);
export const asking = (values: { domain: string }) => say("card.asking", "Asking {domain}…", values);
export const providers = () => say("card.providers", "Providers");
export const passages = () => say("card.passages", "Passages");
export const showMore = (values: { left: number }) => say("card.show_more", "Show more ({left:,} left)", values);
export const typeset = () => say("card.typeset", "typeset");
export const notLocated = () => say("card.not_located", "Not found in the text");
export const linkUnread = () => say("card.link_unread", "Its [AI] link cannot be read");
export const reveal = () => say("card.reveal", "Show in page");
export const provider = () => say("card.provider", "Provider");
export const model = () => say("card.model", "Model");
export const time = () => say("card.time", "Time");
export const claimed = (values: { value: string }) => say("card.claimed", "{value} (the page’s claim)", values);
export const keyTrust = () => say("card.key_trust", "Key");
export const details = () => say("card.details", "Details");
export const fingerprints = () => say("card.fingerprints", "Fingerprints of the keys");
export const getLists = () => say("card.get_lists", "Download the trust lists from raw.githubusercontent.com and trust.iptc.org");
export const getListsHint = () => say("card.get_lists_hint", "They name the approved signers, so that we can confirm who signed. Nothing is sent.");
export const gettingLists = () => say("card.getting_lists", "Downloading…");
export const listsFailed = (values: { cause: string }) => say("card.lists_failed", "The lists could not be downloaded. ({cause})", values);
export const history = () => say("card.history", "History, latest first");
export const proves = () => say("card.proves", "What this proves");
export const provesNothing = () => say("card.proves_nothing", "Nothing. No signature was confirmed.");
export const doesNotProve = () => say("card.does_not_prove", "What this does not prove");
export const ask = (values: { hosts: string }) => say("card.ask", "Ask {hosts}", values);
export const askAgain = (values: { hosts: string }) => say("card.ask_again", "Ask {hosts} again", values);
export const hosts = (values: { first: string; second: string }) => say("card.hosts", "{first} and {second}", values);
export const askHint = () => say("card.ask_hint", "Sends an id, a hash or this page’s address, but no cookies and no content.");
export const pin = () => say("card.pin", "Pin this key…");
export const pinAdvice = () => say("card.pin_advice", "Pin it only if the provider publishes this same fingerprint somewhere you already trust.");
export const pinConfirm = () => say("card.pin_confirm", "It matches, pin it");
export const cancel = () => say("card.cancel", "Cancel");
export const textNotRead = () => say("card.text_not_read", "The text was not read");
export const tryAgain = () => say("card.try_again", "Try again");
export const changes = () => say("card.changes", "Changes since signing");
export const line = (variant: "verified" | "doubted" | "edited" | "invalid" | "unverifiable" | "labelled") => say(`card.line.${variant}`, {
  "verified": "Signed, and unchanged since",
  "doubted": "Signed, but perhaps not shown as it was signed",
  "edited": "Changed after it was signed",
  "invalid": "Its signature fails",
  "unverifiable": "It could not be checked",
  "labelled": "Labelled as AI, and not signed",
}[variant]);
export const noKeyList = (values: { cause: string; domain: string }) => say("card.no_key_list", "No list of keys could be had from {domain}, so this key is still not confirmed. ({cause})", values);
