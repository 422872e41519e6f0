/** Builds elements. Strings only ever become text nodes, so nothing from a page becomes markup. */

export type Child = Node | string | false | null | undefined;
type Attributes = Record<string, string | boolean | undefined>;

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElementNS("http://www.w3.org/1999/xhtml", tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value) element.setAttribute(name, value === true ? "" : value);
  }
  fill(element, ...children);
  return element as HTMLElementTagNameMap[Tag];
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
}

export function button(
  attributes: Attributes,
  pressed: (event: MouseEvent) => void,
  ...children: Child[]
): HTMLButtonElement {
  const element = h("button", { type: "button", ...attributes }, ...children);
  element.addEventListener("click", pressed);
  return element;
}

export function checkbox(text: string, checked: boolean, set: (on: boolean) => void): HTMLElement {
  const input = h("input", { type: "checkbox", checked });
  input.addEventListener("change", () => set(input.checked));
  return h("label", { class: "check" }, input, text);
}

export function filePicker(
  text: string,
  chosen: (files: File[]) => void,
  attributes: Attributes = {},
): HTMLElement {
  const input = h("input", { type: "file", ...attributes });
  input.addEventListener("change", () => {
    const files = [...(input.files ?? [])];
    input.value = ""; // so that choosing the same file again counts
    chosen(files);
  });
  return h("label", { class: "button picker" }, text, input);
}

/** A message whose placeholders are nodes, wherever its language puts them. */
export function sentence<Name extends string>(
  message: (values: Record<Name, string>) => string,
  nodes: Record<NoInfer<Name>, Child>,
): Child[] {
  const gaps = Object.fromEntries(Object.keys(nodes).map((name) => [name, `{${name}}`]));
  return message(gaps as Record<Name, string>)
    .split(/\{(\w+)\}/)
    .map((part, index) => (index % 2 ? nodes[part as Name] : part));
}

/** A name from a page. Invisible characters are spelled out, so it cannot pose as another. */
export function foreign(text: string): HTMLElement {
  const spell = (character: string) => `\\u{${character.codePointAt(0)?.toString(16)}}`;
  const short = text.length > 600 ? `${text.slice(0, 600)}…` : text;
  return h("bdi", {}, short.replace(/[\p{Cc}\p{Cf}]/gu, spell));
}

export function facts(rows: [term: string, value: Child][]): HTMLElement {
  const known = rows.filter(([, value]) => value);
  return h("dl", {}, ...known.flatMap(([term, value]) => [h("dt", {}, term), h("dd", {}, value)]));
}

export function saveJson(name: string, value: unknown): void {
  const blob = new Blob([`${JSON.stringify(value, null, 2)}\n`], { type: "application/json" });
  save(name, blob);
}

export function save(name: string, blob: Blob): void {
  const href = URL.createObjectURL(blob);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
