/** Which pseudo-elements a page styles. Asking each element about each of them would be slow. */

import type { Root } from "../dom/signals.ts";
import highlights from "../page/highlights.css";
import { sheetOf } from "../ui/sheets.ts";

const RESTYLING = /::?(first-letter|first-line|target-text|highlight\([^)]+\))/g;
const OUR_HIGHLIGHTS = ["aicpm-verified", "aicpm-edited"];
const RULES_PER_STEP = 256;
let ours: Set<string> | undefined;

/** Yields now and then, for `inSlices`. */
export function* pseudosIn(roots: Root[]): Generator<void, string[]> {
  const found = new Set<string>();
  const lists: (() => CSSRuleList | undefined)[] = roots
    .flatMap((root) => [...sheetsOf(root)])
    .map((sheet) => () => sheet.cssRules);
  let steps = 0;
  for (const rulesOf of lists) {
    try {
      const rules = rulesOf();
      for (let index = 0; index < (rules?.length ?? 0); index++) {
        if (++steps % RULES_PER_STEP === 0) yield;
        const rule = rules?.[index] as Partial<CSSStyleRule & CSSImportRule>;
        for (const [, name = ""] of rule.selectorText?.matchAll(RESTYLING) ?? []) {
          if (!(name.includes("(aicpm-") && isOurs(rule))) found.add(`::${name}`);
        }
        if (rule.styleSheet || rule.cssRules?.length)
          lists.push(() => (rule.styleSheet ?? rule).cssRules);
      }
    } catch {
      // A sheet from another origin cannot be read, so it may hold anything.
      const highlights = [...OUR_HIGHLIGHTS, ...(highlightsOfThePage()?.keys() ?? [])];
      for (const name of ["first-letter", "first-line", "target-text"]) found.add(`::${name}`);
      for (const name of highlights) found.add(`::highlight(${name})`);
    }
  }
  return [...found].sort();
}

/** Ours may be painted on any text. A page's own is where its ranges are, and a target needs a link to it. */
export function isHighlighted(node: Text, pseudo: string): boolean {
  const name = /\((.*)\)/.exec(pseudo)?.[1];
  if (!name) return Boolean(performance.getEntriesByType("navigation")[0]?.name.includes(":~:"));
  if (name.startsWith("aicpm-")) return true;
  const highlights = highlightsOfThePage();
  if (!highlights) return name.includes("\\") || Boolean(CSS.highlights.get(name)?.size);
  const range = new Range();
  for (const { startContainer, startOffset, endContainer, endOffset } of highlights.get(name) ??
    []) {
    if (!startContainer.isConnected) continue;
    range.setStart(startContainer, startOffset);
    range.setEnd(endContainer, endOffset);
    if (range.intersectsNode(node)) return true;
  }
  return false;
}

/** By their names in CSS. Firefox does not let an extension list them. */
function highlightsOfThePage(): Map<string, Highlight> | undefined {
  try {
    const own = [...CSS.highlights].filter(([name]) => !name.startsWith("aicpm-"));
    return new Map(own.map(([name, highlight]) => [CSS.escape(name), highlight]));
  } catch {
    return undefined;
  }
}

/** By all that it says, since a page can edit our sheet. */
function isOurs({ cssText }: Partial<CSSRule>): boolean {
  ours ??= new Set(Array.from(sheetOf(highlights).cssRules, (rule) => rule.cssText));
  return ours.has(cssText ?? "");
}

function* sheetsOf(root: Root): Generator<CSSStyleSheet> {
  const kind = root instanceof ShadowRoot ? ShadowRoot : Document;
  for (const name of ["styleSheets", "adoptedStyleSheets"]) {
    const sheets: ArrayLike<CSSStyleSheet> = Reflect.get(kind.prototype, name, root);
    for (let index = 0; index < sheets.length; index++) yield sheets[index] as CSSStyleSheet;
  }
}
