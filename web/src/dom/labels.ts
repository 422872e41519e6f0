/** A page's unsigned labels: `ai-disclosure`, and schema.org's `digitalSourceType`. */

import {
  disclosedPictures,
  disclosureAttribute,
} from "../../../verifier/aicpm/_readers/html_rules.json";
import { attributeOf, closest, selectAll, textOf } from "./nodes.ts";
import { type Root, scriptType } from "./signals.ts";

export type Disclosure = [
  where: "attribute" | "meta",
  value: string,
  tool: string,
  start: number,
  end: number,
];

export type DisclosedPicture = [address: string, alt: string, value: string, tool: string];

export const DISCLOSED_PICTURES = disclosedPictures;
const META = `head meta[name="${disclosureAttribute}" i]`;

export function disclosureOn(element: Element, start: number, end: number): Disclosure | undefined {
  const value = attributeOf(element, disclosureAttribute);
  return value === null ? undefined : ["attribute", value, toolOn(element), start, end];
}

/** Its own, or that of its `<picture>` or `<figure>`. One on an article is about the text. */
export function disclosureOnPicture(picture: Element): DisclosedPicture {
  const holder =
    closest(picture, `:is(img, video, picture, figure)[${disclosureAttribute}]`) ?? picture;
  return [
    ["poster", "data-src", "src"].map((name) => attributeOf(picture, name)).find(Boolean) ?? "",
    attributeOf(picture, "alt") ?? "",
    attributeOf(holder, disclosureAttribute) ?? "",
    toolOn(holder),
  ];
}

export function pageDisclosure(page: Document, length: number): Disclosure[] {
  const [meta] = selectAll(page, META);
  return meta ? [["meta", attributeOf(meta, "content") ?? "", toolOn(meta), 0, length]] : [];
}

export function isLabelScript(script: Element): boolean {
  return (
    scriptType(script) === "application/ld+json" && textOf(script).includes("digitalSourceType")
  );
}

/** Many news pages give a source type for each ordinary photo, which is not worth starting Python. */
export function aiLabelScripts(root: Root): Element[] {
  const namesAi = (script: Element) =>
    /trainedAlgorithmic|compositeSynthetic/i.test(textOf(script));
  return [...selectAll(root, "script[type]")].filter(isLabelScript).filter(namesAi);
}

export function hasLabels(root: Root): boolean {
  return (
    selectAll(root, `[${disclosureAttribute}], ${META}`).length + aiLabelScripts(root).length > 0
  );
}

function toolOn(element: Element): string {
  return attributeOf(element, "ai-model") || attributeOf(element, "ai-provider") || "";
}
