/** A signed article to try, with a trust store that holds its key alone. `tools/sample.py` signs it. */

import { manifestType, markerAttribute } from "../../../verifier/aicpm/_readers/html_rules.json";
import { h } from "./elements.ts";
import { manifest, paragraphs, trust } from "./sample.json";

export const SAMPLE_TRUST = JSON.stringify(trust);

export function sampleArticle(): HTMLElement {
  return h(
    "article",
    { lang: "en", dir: "ltr" },
    ...paragraphs.map(({ id, text }) => h("p", { [markerAttribute]: id }, text)),
  );
}

export function sampleManifest(): HTMLElement {
  return h("script", { type: manifestType }, JSON.stringify(manifest));
}
