/** The CSS properties that we know. Any other must have its initial value, or Python is told. */

/** They draw nothing, or all that they do shows in the boxes and colours that are measured. */
const INERT = `*-color accent-* all align-* alignment-baseline anchor-* animation* app-region appearance
  aspect-ratio baseline-* block-size bottom box-align box-decoration-break box-direction box-flex
  box-ordinal-group box-orient box-pack box-sizing break-* caption-side caret-* clear color-scheme
  column-count column-fill column-gap column-span column-width contain contain-intrinsic-* container-*
  counter-* cursor display empty-cells field-sizing fill* flex-* float font-family font-kerning
  font-optical-sizing font-palette font-size *font-smoothing font-stretch font-style font-synthesis-*
  font-variant-east-asian font-variant-emoji font-variant-ligatures font-variant-numeric
  font-variation-settings font-weight font-width forced-color-adjust grid-* hanging-punctuation height
  hyphenate-limit-* hyphens image-* initial-letter inline-size inset-* interactivity interpolate-size
  isolation justify-* left line-break line-height locale margin-* max-* min-* object-* order orphans
  overflow-anchor overflow-wrap overlay overscroll-* padding-* page perspective-origin pointer-events
  position position-* print-color-adjust quotes resize right row-gap scroll-behavior
  scroll-margin-* scroll-padding-* scroll-snap-* scroll-timeline-* scrollbar-* shape-* speak stroke*
  table-layout text-align* text-autospace text-box-* text-decoration-skip-ink
  text-decoration-style text-decorations-in-effect text-indent text-justify text-rendering text-size-adjust text-spacing-trim
  text-underline-position text-wrap-* timeline-scope top touch-action transform-box transform-origin
  transition-* user-drag user-modify user-select vertical-align view-timeline-* view-transition-*
  visibility white-space-* widows width will-change word-break z-index zoom`;
/** They become fields of the measurement. */
const MEASURED = `background-attachment background-clip background-image background-origin
  background-position* background-repeat* background-size border-*-radius border-*-spacing border-*-style
  border-*-width border-collapse border-image-* border-spacing box-shadow color content
  content-visibility direction font-variant-caps letter-spacing list-style-* opacity outline-*
  overflow-block overflow-inline overflow-x overflow-y rotate scale text-decoration-line text-transform
  transform translate unicode-bidi word-spacing writing-mode`;
const KNOWN = new RegExp(
  `^(--.*|(-webkit-|-moz-)?(${`${INERT} ${MEASURED}`.replaceAll("*", ".*").replace(/\s+/g, "|")}))$`,
);

export const ANY_PROPERTY = "*";

let initials: Map<string, string> | undefined;

/** Of every property that this browser has. The element that is asked is gone again at once. */
export function initialValues(): Map<string, string> {
  if (initials) return initials;
  const probe = document.createElementNS("http://www.w3.org/1999/xhtml", "span");
  const { style } = probe;
  // The computed style does not list every property, but setting a shorthand spells it out.
  for (const key in style)
    if (/^(?!all$|cssText)/.test(key) && style[key] === "") style[key] = "initial";
  const names = [...style];
  style.cssText = [
    "all: initial",
    "direction: ltr",
    "unicode-bidi: normal",
    "display: none",
    "",
  ].join(" !important;");
  document.documentElement.append(probe);
  const computed = getComputedStyle(probe);
  initials = new Map(names.map((name) => [name, computed.getPropertyValue(name)]));
  probe.remove();
  return initials;
}

/** Reads only the properties that something on the page sets, since reading is slow. */
export class Properties {
  readonly #initials = initialValues();
  readonly #set: ReadonlySet<string>;
  readonly #unknown: string[];

  constructor(declared: ReadonlySet<string>) {
    this.#set = declared.has(ANY_PROPERTY)
      ? new Set([...declared, ...this.#initials.keys()])
      : declared;
    this.#unknown = [...this.#set].filter((name) => !KNOWN.test(name));
  }

  /** Empty for the initial value. */
  of(style: CSSStyleDeclaration, name: string): string {
    const value = this.#set.has(name) ? style.getPropertyValue(name) : "";
    return value === this.#initials.get(name) ? "" : value;
  }

  unknownIn(style: CSSStyleDeclaration, only?: RegExp): Record<string, string> {
    const names = only ? this.#unknown.filter((name) => only.test(name)) : this.#unknown;
    return Object.fromEntries(
      names.map((name) => [name, this.of(style, name)]).filter(([, v]) => v),
    );
  }
}
