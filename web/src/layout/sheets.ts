/** Which properties and pseudo-elements a page uses anywhere. The rest need not be asked for. */

import { selectAll } from "../dom/nodes.ts";
import type { Root } from "../dom/signals.ts";
import highlights from "../page/highlights.css";
import { sheetOf } from "../ui/sheets.ts";
import { animatedIn } from "./animations.ts";
import { ANY_PROPERTY } from "./properties.ts";

export interface Usage {
  properties: Set<string>;
  pseudos: string[];
}

/** An escape or a string matches first, and names nothing: `.hover\:bg-error` is a class. */
const PSEUDOS =
  /\\.|"(?:[^"\\]|\\.)*"|::?(before|after|first-l\w+|target-text|selection|scroll-(?:button|marker)|\w+-error|highlight\([^)]+\))/g;
const ANY_PSEUDO = "before after first-letter first-line target-text selection".split(" ");
/** The browser's own sheet and HTML's attributes set these. */
const BUILT_IN = ["background-image", "text-decoration-line", "unicode-bidi", "direction"];
const RESET = /^(initial|inherit|unset|revert)/;
const MANY = 200;
const RULES_PER_STEP = 128;
let ours: Set<string> | undefined;

/** Yields now and then, for `inSlices`. */
export function* usageIn(roots: Root[]): Generator<void, Usage> {
  const properties = new Set([...BUILT_IN, ...animatedIn(roots).flatMap(({ names }) => names)]);
  const pseudos = new Set<string>();
  const note = (style?: CSSStyleDeclaration) => {
    for (let at = style?.length ?? 0; style && at--; ) {
      const name = style[at] as string;
      // Firefox spells `all` out, which sets nothing that is not set elsewhere.
      if (style.length < MANY || !RESET.test(style.getPropertyValue(name))) properties.add(name);
    }
  };
  const lists = sheetsIn(roots).map((sheet) => () => sheet.cssRules as CSSRuleList | undefined);
  let steps = 0;
  for (const rulesOf of lists) {
    try {
      for (const rule of Array.from(rulesOf() ?? []) as Partial<CSSStyleRule & CSSImportRule>[]) {
        if (++steps % RULES_PER_STEP === 0) yield;
        if (rule.selectorText?.includes("(aicpm-") && isOurs(rule)) continue;
        for (const [, name = ""] of rule.selectorText?.matchAll(PSEUDOS) ?? []) pseudos.add(name);
        note(rule.style);
        if (rule.styleSheet || rule.cssRules?.length)
          lists.push(() => (rule.styleSheet ?? rule).cssRules);
      }
    } catch {
      // A sheet from another origin cannot be read, so it may hold anything.
      properties.add(ANY_PROPERTY);
      const names = ["aicpm-verified", ...(highlightsOfThePage()?.keys() ?? [])];
      for (const name of [...ANY_PSEUDO, ...names.map((n) => `highlight(${n})`)]) pseudos.add(name);
    }
  }
  for (const element of roots.flatMap((root) => [...selectAll(root, "[style]")])) {
    // A form's control can take the place of its `style`.
    note(Reflect.get(Object.getPrototypeOf(element), "style", element));
    if (++steps % RULES_PER_STEP === 0) yield;
  }
  return { properties, pseudos: [...pseudos].filter(Boolean).sort() };
}

/** Changes when a rule is added or taken away. */
export function countRules(roots: Root[]): number {
  return sheetsIn(roots).reduce((sum, sheet) => {
    try {
      return sum + sheet.cssRules.length;
    } catch {
      return sum + 1;
    }
  }, 0);
}

/** Ours may be painted on any text. A page's own is where its ranges are. */
export function isHighlighted(node: Node, pseudo: string): boolean {
  if (pseudo === "selection") return getSelection()?.containsNode(node, true) === true;
  if (pseudo === "target-text")
    return Boolean(performance.getEntriesByType("navigation")[0]?.name.includes(":~:"));
  const name = /\((.*)\)/.exec(pseudo)?.[1];
  if (!name || name.startsWith("aicpm-")) return true;
  const known = highlightsOfThePage();
  if (!known) return name.includes("\\") || Boolean(CSS.highlights.get(name)?.size);
  const range = new Range();
  return [...(known.get(name) ?? [])].some((own) => {
    if (!own.startContainer.isConnected) return false;
    range.setStart(own.startContainer, own.startOffset);
    range.setEnd(own.endContainer, own.endOffset);
    return range.intersectsNode(node);
  });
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

function sheetsIn(roots: Root[]): CSSStyleSheet[] {
  return roots.flatMap((root) =>
    ["styleSheets", "adoptedStyleSheets"].flatMap((name) => {
      const kind = root instanceof ShadowRoot ? ShadowRoot : Document;
      const sheets: ArrayLike<CSSStyleSheet> = Reflect.get(kind.prototype, name, root);
      return Array.from({ length: sheets.length }, (_, at) => sheets[at] as CSSStyleSheet);
    }),
  );
}
