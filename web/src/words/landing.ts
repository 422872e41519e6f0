// Generated from locales/aicpm.pot by `python -m tools.messages`.
import { say } from "../language.ts";

export const title = () => say("landing.title", "About this “[AI]” link");
export const intro = () => say("landing.intro", "An “[AI]” link says that the text just before it was written by an AI. The link holds a digital signature, which works like a seal: it shows who made it, and it fits only the original words.");
export const needsScript = () => say("landing.needs_script", "Nothing has been checked. This page needs JavaScript and a recent browser, because the check runs on your own device.");
export const checking = () => say("landing.checking", "Checking the signature…");
export const problem = (variant: "none" | "damaged_link" | "oversized_link" | "unsupported_link" | "forged") => say(`landing.problem.${variant}`, {
  "none": "There is no signature in this address",
  "damaged_link": "This link is damaged, and could not be checked",
  "oversized_link": "This link is too long, and could not be checked",
  "unsupported_link": "This link is of a newer kind, and could not be checked",
  "forged": "The signature in this link is not valid",
}[variant]);
export const problemDetail = (variant: "none" | "damaged_link" | "oversized_link" | "unsupported_link" | "forged") => say(`landing.problem_detail.${variant}`, {
  "none": "Go back to the text and open its “[AI]” link. If you copied the address, copy all of it, including the long part after the “#”.",
  "damaged_link": "Part of it was cut off or changed, which can happen when a link is copied. That says nothing about the text. Try the link where the text first appeared.",
  "oversized_link": "A signature is never this long, so something may have been added to it. That says nothing about the text.",
  "unsupported_link": "This page is older than the link. The owner of this site can update it. That says nothing about the text.",
  "forged": "The link was made up or altered. It proves nothing about who or what wrote the text.",
}[variant]);
export const signer = (variant: "pinned" | "elsewhere" | "self_asserted" | "mismatch" | "revoked" | "expired" | "unread", values: { provider: string }) => say(`landing.signer.${variant}`, {
  "pinned": "Signed by {provider}",
  "elsewhere": "Signer not confirmed",
  "self_asserted": "Signer not confirmed",
  "mismatch": "Not signed with a key that this site lists",
  "revoked": "The signing key has been withdrawn",
  "expired": "The signing key is out of date",
  "unread": "The signer could not be checked",
}[variant], values);
export const signerDetail = (variant: "pinned" | "elsewhere" | "self_asserted" | "mismatch" | "revoked" | "expired" | "unread", values: { provider: string; site: string }) => say(`landing.signer_detail.${variant}`, {
  "pinned": "The signature is genuine: it was made with a key that {site} lists as its own. That does not yet show that it belongs to the text that you read. To find out, compare that text below.",
  "elsewhere": "This site, {site}, says that the signature was made by {provider}. But this page did not reach you over a secure connection to that signer’s own address, so it cannot confirm that.",
  "self_asserted": "The link names {provider}, but anyone can write any name in a link. This site, {site}, lists no signing keys for that name.",
  "mismatch": "The link names {provider}, but anyone can write any name in a link. It was made with a key that {site} does not list, so it may be a forgery.",
  "revoked": "The link names {provider}, but {site} has withdrawn the key that made it. Someone else may have used that key, so do not rely on this signature.",
  "expired": "The link names {provider}, and {site} lists its key, but only for other dates. So the signer is not confirmed.",
  "unread": "The link names {provider}, but anyone can write any name in a link. The list of signing keys that would confirm it could not be fetched from {site}, or could not be read.",
}[variant], values);
export const retry = () => say("landing.retry", "Try again");
export const hashOnly = () => say("landing.hash_only", "This signature covers only the words of a passage. It does not vouch for which AI model wrote them, or when.");
export const signerSays = () => say("landing.signer_says", "The signer says this about the passage:");
export const linkSays = () => say("landing.link_says", "The link claims this about the passage:");
export const length = () => say("landing.length", "Length");
export const time = () => say("landing.time", "Signed on");
export const model = () => say("landing.model", "AI model");
export const characters = (values: { count: number }) => say("landing.characters", ["{count:,} character", "{count:,} characters"], values);
export const compareHeading = () => say("landing.compare_heading", "Is it the text that you read?");
export const compareHow = () => say("landing.compare_how", "Copy the passage just before the “[AI]” link, and paste it here. It is usually one paragraph, heading, list or table.");
export const match = (variant: "exact" | "typeset" | "listed" | "part" | "differs") => say(`landing.match.${variant}`, {
  "exact": "This is the text that was signed",
  "typeset": "These are the words that were signed",
  "listed": "These are the words that were signed",
  "part": "This link covers only a part of this text",
  "differs": "This is not the text that was signed",
}[variant]);
export const matchDetail = (variant: "exact" | "typeset" | "listed" | "part" | "differs") => say(`landing.match_detail.${variant}`, {
  "exact": "Not a word has been changed.",
  "typeset": "Only the style of signs such as quotation marks and dashes differs, which matters only in computer code. This is what was signed:",
  "listed": "The list’s bullets or numbers were not signed, and the style of quotation marks and dashes may differ. This is what was signed:",
  "part": "The signature says nothing about the rest, which may change the meaning or have links of its own. This is the part that it covers:",
  "differs": "It may have been edited, or you may have copied more or less than the passage. Copy it as the page shows it, without signs such as ** for bold, up to the “[AI]” link. Tick boxes, struck-out words and formulas often do not survive copying.",
}[variant]);
export const matchUnconfirmed = (variant: "whole" | "part") => say(`landing.match_unconfirmed.${variant}`, {
  "whole": "The text fits the link, but its signer is not confirmed",
  "part": "A part of the text fits the link, but its signer is not confirmed",
}[variant]);
export const lengths = (values: { pasted: number; signed: number }) => say("landing.lengths", "Characters in the signed passage: {signed:,}. In your text: {pasted:,}.", values);
export const limitsHeading = () => say("landing.limits_heading", "What this page cannot tell you");
export const limitPage = () => say("landing.limit_page", "It cannot see the page that you came from, and cannot vouch for it. Anyone can copy a genuine link and put it after other words, so only comparing the text shows that the two belong together.");
export const limitTruth = () => say("landing.limit_truth", "A signature does not say that the text is true. Nor does it say who wrote any text that has no link.");
export const privacyHeading = () => say("landing.privacy_heading", "Your privacy");
export const privacy = () => say("landing.privacy", "The check runs on your device. This page sends neither the signature nor the text that you paste to anyone. It only fetches this site’s public list of signing keys, and its own translation.");
