import { hasLabels } from "../../../web/src/dom/labels.ts";
import { hasProvenance, linksOf, type Root } from "../../../web/src/dom/signals.ts";

/** The extension has Python at hand, so it also checks what would not be worth the embed's download. */
export function isWorthChecking(root: Root): boolean {
  return hasProvenance(root) || linksOf(root).length > 0 || hasLabels(root);
}
