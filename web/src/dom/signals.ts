/** The marks of provenance in a page. Part of the small script that every page loads. */

import {
  copiedPassageAttribute,
  copiedRecordAttribute,
  manifestType,
  markerAttribute,
  proofLinks,
  relations,
  signatureLinks,
} from "../../../verifier/aicpm/_readers/html_rules.json";
import { attributeOf, bodyOf, nameOf, openShadowOf, selectAll, textOf } from "./nodes.ts";

export const MARKER = markerAttribute;
export const MARKED = `[${MARKER}], [${copiedPassageAttribute}]`;
export const RECORD = copiedRecordAttribute;
export const PROOF_LINKS = proofLinks;
export const SIGNATURE_LINKS = signatureLinks;
export type Root = Document | ShadowRoot;

/** U+FEFF, then "C2PA" in variation selectors. */
const C2PA_WRAPPER = "\ufeff\u{e0133}\u{e0122}\u{e0140}\u{e0131}";
const ABOUT_THE_SITE = "trstd-protocol";

/** A copy with provenance has its own attribute for that. */
export function markerOf(element: Element): string | null {
  return attributeOf(element, MARKER) ?? attributeOf(element, copiedPassageAttribute);
}

/** The fragment of a signature link. */
export function signatureIn(link: Element): string {
  return (attributeOf(link, "href") ?? "")
    .replace(/^[^#]*#/, "")
    .trim()
    .toWellFormed();
}

export function scriptType(element: Element): string | undefined {
  if (nameOf(element) !== "script") return undefined;
  const essence = attributeOf(element, "type")?.split(";")[0];
  return essence?.replace(/^[ \t\n\f\r]+|(?<![ \t\n\f\r])[ \t\n\f\r]+$/g, "").toLowerCase();
}

export function isManifest(element: Element): boolean {
  return scriptType(element) === manifestType;
}

export function c2paScriptsOf(root: Root): Element[] {
  return [...selectAll(root, "head script")].filter((e) => scriptType(e) === "application/c2pa");
}

/** Only the head counts: the body may hold what a site's visitors wrote. */
export function linksOf(root: Root): [relation: string, address: string][] {
  return relations
    .split(" ")
    .flatMap((relation) =>
      [...selectAll(root, `head link[rel~="${relation}" i][href]`)].map(
        (link): [string, string] => [relation, attributeOf(link, "href")?.trim() ?? ""],
      ),
    );
}

/** The source of a JSON file that the browser is showing. */
export function jsonOf(page: Document): string | null {
  const shown = /[/+]json$/.test(page.contentType) ? selectAll(page, "body > pre")[0] : undefined;
  return shown ? textOf(shown) : null;
}

export function hasProvenance(root: Root): boolean {
  const holder = root instanceof ShadowRoot ? root : bodyOf(root);
  return (
    selectAll(root, `${MARKED}, [${RECORD}], ${PROOF_LINKS}, ${SIGNATURE_LINKS}`).length > 0 ||
    [...selectAll(root, "script")].some(isManifest) ||
    c2paScriptsOf(root).length > 0 ||
    linksOf(root).some(([relation]) => relation !== ABOUT_THE_SITE) ||
    (holder !== null && textOf(holder).includes(C2PA_WRAPPER)) ||
    /"(_ai_provenance|signed_payload|aicpm_version)"/.test(jsonOf(document) ?? "")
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
