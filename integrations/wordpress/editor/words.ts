/** All that the editor says. */

import { wp } from "./wordpress.ts";

const { __, _n, sprintf } = wp.i18n;
const MOST_REASONS = 3;
const LONGEST_REASON = 300;

function briefly(reasons: string[]): string {
  return [...new Set(reasons)]
    .slice(0, MOST_REASONS)
    .map((reason) => reason.slice(0, LONGEST_REASON))
    .join(" ");
}

export const words = {
  title: __("AI provenance", "aicpm"),
  format: __("Signed passage", "aicpm"),
  empty: __(
    "No signed text yet. Copy an answer from a chat that signs, and paste it into the post.",
    "aicpm",
  ),
  states: {
    unchanged: __("Unchanged", "aicpm"),
    edited: __("Edited", "aicpm"),
    gone: __("Gone", "aicpm"),
    invalid: __("Invalid signature", "aicpm"),
  },
  count: (count: number) =>
    sprintf(_n("%d record is attached.", "%d records are attached.", count, "aicpm"), count),
  tally: (unchanged: number, edited: number, gone: number) =>
    sprintf(__("%1$d unchanged, %2$d edited, %3$d gone.", "aicpm"), unchanged, edited, gone),
  signedBy: (provider: string) => sprintf(__("Signed as %s", "aicpm"), provider),
  showChanges: __("Show readers the changes", "aicpm"),
  showChangesHelp: __("This publishes the signed wording too.", "aicpm"),
  remove: __("Remove", "aicpm"),
  removeOne: (start: string) => sprintf(__("Remove the signature of “%s”", "aicpm"), start),
  removeAll: __("Remove all", "aicpm"),
  confirmRemoveAll: __("Remove all records from this post? The text stays.", "aicpm"),
  attachFiles: __("Attach files of records", "aicpm"),
  orPaste: __("Or paste records", "aicpm"),
  orPasteHelp: __("For text that is already in the post. A signed page works too.", "aicpm"),
  attach: __("Attach", "aicpm"),
  attached: (count: number) =>
    sprintf(
      _n("%d signed passage was pasted.", "%d signed passages were pasted.", count, "aicpm"),
      count,
    ),
  changedByEditor: __("The editor changed a passage too much while pasting it.", "aicpm"),
  leftOut: (reasons: string[]) =>
    sprintf(__("Some records were left out. %s", "aicpm"), briefly(reasons)),
  someLeftOut: (reasons: string[]) =>
    sprintf(
      __("The text was pasted, but some of it without its signature. %s", "aicpm"),
      briefly(reasons),
    ),
  pastedWithout: (reason: string) =>
    sprintf(__("The text was pasted without its signatures: %s", "aicpm"), briefly([reason])),
};
