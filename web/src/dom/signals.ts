/** The marks of provenance in a page. Part of the small script that every page loads. */

import { manifestType, markerAttribute } from "../../../verifier/aicpm/_readers/html_rules.json";
import { attributeOf, nameOf, openShadowOf, selectAll } from "./nodes.ts";

export const MARKER = markerAttribute;
export type Root = Document | ShadowRoot;

export function scriptType(element: Element): string | undefined {
  if (nameOf(element) !== "script") return undefined;
  const essence = attributeOf(element, "type")?.split(";")[0];
  return essence?.replace(/^[ \t\n\f\r]+|(?<![ \t\n\f\r])[ \t\n\f\r]+$/g, "").toLowerCase();
}

export function isManifest(element: Element): boolean {
  return scriptType(element) === manifestType;
}

export function hasProvenance(root: Root): boolean {
  return (
    selectAll(root, `[${MARKER}]`).length > 0 || [...selectAll(root, "script")].some(isManifest)
  );
}

/** The document and every open shadow root in it. */
export function* rootsOf(page: Document): Generator<Root> {
  const roots: Root[] = [page];
  for (const root of roots) {
    yield root;
    for (const element of selectAll(root, "*")) {
      const shadow = openShadowOf(element);
      if (shadow) roots.push(shadow);
    }
  }
}
