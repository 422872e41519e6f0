// Generated from locales/aicpm.pot by `python -m tools.messages`.
import { say } from "../language.ts";

export const title = () => say("editor.title", "AI provenance");
export const format = () => say("editor.format", "Signed passage");
export const empty = () => say("editor.empty", "No signed text yet. Copy an answer from a chat that signs, and paste it into the post.");
export const checking = () => say("editor.checking", "Checking the signatures…");
export const publishLater = () => say("editor.publish_later", "Checking the signatures. You can publish when that is done, and press “Save draft” meanwhile. The first check takes longer, because it downloads the verifier.");
export const tryAgain = () => say("editor.try_again", "Try again");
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
export const linksHelp = (values: { count: number }) => say("editor.links_help", ["{count} passage has an [AI] link that you may keep or remove. It stays signed either way. The link also works in feeds and in copies of the post.", "{count} passages have [AI] links that you may keep or remove. They stay signed either way. The links also work in feeds and in copies of the post."], values);
export const dropLinks = () => say("editor.drop_links", "Remove the [AI] links");
export const onlyLinked = () => say("editor.only_linked", "Only its [AI] link holds this signature, so that link stays.");
export const strayLink = () => say("editor.stray_link", "Its [AI] link is still in the post. Choose Remove to take that out too.");
export const attachFiles = () => say("editor.attach_files", "Attach files of records");
export const orPaste = () => say("editor.or_paste", "Or paste records");
export const orPasteHelp = () => say("editor.or_paste_help", "For text that is already in the post. A signed page works too.");
export const attach = () => say("editor.attach", "Attach");
export const attached = (values: { count: number }) => say("editor.attached", ["{count} signed passage was pasted.", "{count} signed passages were pasted."], values);
export const changedByEditor = () => say("editor.changed_by_editor", "The editor changed it too much while pasting it.");
export const aboutPassage = (values: { problem: string; start: string }) => say("editor.about_passage", "“{start}”: {problem}", values);
export const pastedUnchecked = (values: { reasons: string }) => say("editor.pasted_unchecked", "The text was pasted and its signatures are kept, but they could not be checked yet: {reasons}", values);
export const inFile = (values: { name: string; problem: string }) => say("editor.in_file", "{name}: {problem}", values);
export const leftOut = (values: { reasons: string }) => say("editor.left_out", "Some records were left out. {reasons}", values);
export const someLeftOut = (values: { reasons: string }) => say("editor.some_left_out", "The text was pasted, but some of it without its signature. {reasons}", values);
export const pastedWithout = (values: { reasons: string }) => say("editor.pasted_without", "The text was pasted without its signatures: {reasons}", values);
export const picturePanel = () => say("editor.picture_panel", "AI label");
export const pictureUnchecked = () => say("editor.picture_unchecked", "Not checked yet.");
export const pictureChecking = () => say("editor.picture_checking", "Checking…");
export const pictureFailed = (values: { cause: string }) => say("editor.picture_failed", "Could not be checked: {cause}", values);
export const pictureNothing = () => say("editor.picture_nothing", "Nothing found. The file does not say that AI made it.");
export const pictureOther = (values: { answer: string }) => say("editor.picture_other", "The file does not say that AI made it. It has other provenance: {answer}", values);
export const pictureAi = (variant: "generated" | "edited") => say(`editor.picture_ai.${variant}`, {
  "generated": "Made with AI.",
  "edited": "Edited with AI.",
}[variant]);
export const pictureTool = (variant: "generated" | "edited", values: { tool: string }) => say(`editor.picture_tool.${variant}`, {
  "generated": "Made with AI ({tool}).",
  "edited": "Edited with AI ({tool}).",
}[variant], values);
export const pictureChoice = () => say("editor.picture_choice", "Label that visitors see");
export const pictureChoices = (variant: "automatic" | "generated" | "edited" | "none") => say(`editor.picture_choices.${variant}`, {
  "automatic": "Automatic",
  "generated": "AI-generated",
  "edited": "AI-edited",
  "none": "No label",
}[variant]);
export const pictureChoiceHelp = () => say("editor.picture_choice_help", "Your choice is saved at once, and holds for this picture on the whole site. Undo does not take it back.");
export const pictureChoiceUnsaved = (values: { problem: string }) => say("editor.picture_choice_unsaved", "Your choice was not saved. {problem}", values);
export const picturesWaiting = (values: { count: number }) => say("editor.pictures_waiting", ["{count:,} picture is not checked for AI yet. If AI made it, visitors see no label until the check ends. Keep this page open.", "{count:,} pictures are not checked for AI yet. If AI made them, visitors see no label until the check ends. Keep this page open."], values);
export const picturesFailed = (values: { count: number; names: string }) => say("editor.pictures_failed", ["{count:,} picture could not be checked for AI, so it has no label: {names}. Whoever may edit it can check it or choose its label in the media library.", "{count:,} pictures could not be checked for AI, so they have no label: {names}. Whoever may edit them can check them or choose their labels in the media library."], values);
export const checkPicture = () => say("editor.check_picture", "Check now");
export const checkPictureAgain = () => say("editor.check_picture_again", "Check again");
export const originalGone = () => say("editor.original_gone", "It was cropped from a picture that has been deleted.");
export const originalUnreachable = (values: { host: string }) => say("editor.original_unreachable", "The original could not be fetched from {host}.", values);
export const checkLibrary = () => say("editor.check_library", "Check pictures for AI");
export const libraryProgress = (values: { number: number; total: number }) => say("editor.library_progress", "Checking picture {number:,} of {total:,}. Keep this page open.", values);
export const libraryEmpty = () => say("editor.library_empty", "No picture is waiting for a check.");
export const libraryNone = () => say("editor.library_none", "No picture that was checked says that AI made or edited it.");
export const libraryOnly = () => say("editor.library_only", "The picture says that AI made or edited it.");
export const libraryDone = (values: { count: number; total: number }) => say("editor.library_done", ["{count:,} of {total:,} pictures says that AI made or edited it.", "{count:,} of {total:,} pictures say that AI made or edited them."], values);
