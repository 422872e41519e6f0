// Generated from locales/aicpm.pot by `python -m tools.messages`.
import { say } from "../language.ts";

export const title = () => say("signed.title", "The signed text");
export const fromSite = (values: { host: string }) => say("signed.from_site", "From {host}. These are the words that were checked, without that site’s styles or scripts.", values);
export const fromFile = () => say("signed.from_file", "From a file. These are the words that were checked, without that site’s styles or scripts.");
export const doubt = (values: { reason: string }) => say("signed.doubt", "The page itself may show something else. {reason}", values);
export const signedAs = (values: { name: string }) => say("signed.signed_as", "Signed as {name}", values);
export const editedFrom = (values: { name: string }) => say("signed.edited_from", "Edited from a text signed as {name}", values);
export const gap = (values: { count: number }) => say("signed.gap", ["Unverified text, {count:,} character", "Unverified text, {count:,} characters"], values);
export const attributedTo = (values: { name: string; state: string }) => say("signed.attributed_to", "{state}, and attributed by the page to {name}", values);
export const onThePage = (variant: "altered_presentation" | "not_shown" | "not_judged") => say(`signed.on_the_page.${variant}`, {
  "altered_presentation": "Shown otherwise on the page",
  "not_shown": "Out of sight on the page",
  "not_judged": "Layout not judged",
}[variant]);
export const notSigned = () => say("signed.not_signed", "Line breaks, indentation, links, list numbers and table columns are not signed.");
export const inATab = () => say("signed.in_a_tab", "Open in a tab");
export const nothingHere = () => say("signed.nothing_here", "This page has no signed text.");
export const nothing = () => say("signed.nothing", "No passage of this page is verified.");
export const gone = () => say("signed.gone", "That page has been closed or left. Open this view again from the toolbar button.");
