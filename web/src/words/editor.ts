// Generated from locales/aicpm.pot by `python -m tools.messages`.
import { say } from "../language.ts";

export const title = () => say("editor.title", "AI provenance");
export const format = () => say("editor.format", "Signed passage");
export const empty = () => say("editor.empty", "No signed text yet. Copy an answer from a chat that signs, and paste it into the post.");
export const states = (variant: "unchanged" | "edited" | "gone" | "invalid") => say(`editor.states.${variant}`, {
  "unchanged": "Unchanged",
  "edited": "Edited",
  "gone": "Gone",
  "invalid": "Invalid signature",
}[variant]);
export const records = (values: { count: number }) => say("editor.records", ["{count} record is attached.", "{count} records are attached."], values);
export const tally = (values: { edited: number; gone: number; unchanged: number }) => say("editor.tally", "{unchanged:d} unchanged, {edited:d} edited, {gone:d} gone.", values);
export const signedBy = (values: { name: string }) => say("editor.signed_by", "Signed as {name}", values);
export const showChanges = () => say("editor.show_changes", "Show readers the changes");
export const showChangesHelp = () => say("editor.show_changes_help", "This publishes the signed wording too.");
export const remove = () => say("editor.remove", "Remove");
export const removeOne = (values: { start: string }) => say("editor.remove_one", "Remove the signature of “{start}”", values);
export const removeAll = () => say("editor.remove_all", "Remove all");
export const confirmRemoveAll = () => say("editor.confirm_remove_all", "Remove all records from this post? The text stays.");
export const attachFiles = () => say("editor.attach_files", "Attach files of records");
export const orPaste = () => say("editor.or_paste", "Or paste records");
export const orPasteHelp = () => say("editor.or_paste_help", "For text that is already in the post. A signed page works too.");
export const attach = () => say("editor.attach", "Attach");
export const attached = (values: { count: number }) => say("editor.attached", ["{count} signed passage was pasted.", "{count} signed passages were pasted."], values);
export const changedByEditor = () => say("editor.changed_by_editor", "The editor changed a passage too much while pasting it.");
export const inFile = (values: { name: string; problem: string }) => say("editor.in_file", "{name}: {problem}", values);
export const leftOut = (values: { reasons: string }) => say("editor.left_out", "Some records were left out. {reasons}", values);
export const someLeftOut = (values: { reasons: string }) => say("editor.some_left_out", "The text was pasted, but some of it without its signature. {reasons}", values);
export const pastedWithout = (values: { reasons: string }) => say("editor.pasted_without", "The text was pasted without its signatures: {reasons}", values);
