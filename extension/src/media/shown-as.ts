/** What a page says of one of its pictures. Only a word of AI is worth starting Python for. */

import { aiLabelScripts, disclosureOnPicture } from "../../../web/src/dom/labels.ts";
import { textOf } from "../../../web/src/dom/nodes.ts";
import type { ShownAs } from "../../../web/src/python/wire.ts";
import { candidatesFor, offeredBy } from "./candidates.ts";
import type { Source } from "./elements.ts";

const NAMES_AI = /^\s*(ai-|autonomous)/i;

export function withLabels(sources: Source[]): Source[] {
  const scripts = aiLabelScripts(document).map(textOf);
  return sources.map((source) => {
    const shownAs = shownAsOf(source, scripts);
    return shownAs ? { ...source, shownAs } : source;
  });
}

function shownAsOf(source: Source, scripts: string[]): ShownAs | undefined {
  const { url, kind, element } = source;
  if (kind !== "image" || !element) return undefined;
  const isImage = element instanceof HTMLImageElement;
  // On any other element the attribute is about its text.
  const isPoster = element instanceof HTMLVideoElement;
  const [, , disclosure = "", tool = ""] = isImage || isPoster ? disclosureOnPicture(element) : [];
  if (!NAMES_AI.test(disclosure) && !scripts.length) return undefined;
  const addresses = [url, ...(isImage ? offeredBy(element) : []), ...candidatesFor(source)].filter(
    (address) => !address.startsWith("data:"),
  );
  const names = addresses.flatMap(namesOf);
  const jsonLd = scripts.filter((script) => names.some((name) => script.includes(name)));
  if (!NAMES_AI.test(disclosure) && !jsonLd.length) return undefined;
  return { page: document.baseURI, addresses, disclosure, tool, jsonLd };
}

/** The longest plain run of the file's name, since JSON and addresses escape the rest differently. */
function namesOf(address: string): string[] {
  const name =
    address
      .replace(/[?#].*/s, "")
      .split("/")
      .at(-1) ?? "";
  const runs = name.split(/%\w\w|[^\w.-]/).filter(Boolean);
  return runs.sort((one, other) => other.length - one.length).slice(0, 1);
}
