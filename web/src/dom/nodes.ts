/**
 * DOM access that a page cannot redirect. `<form><input name="firstChild">` shadows that
 * property of the form, even in a content script, and could hide words from the reader of the DOM.
 */

const { getAttribute } = Element.prototype;

export const firstChildOf = (node: Node): Node | null =>
  Reflect.get(Node.prototype, "firstChild", node);
export const nextSiblingOf = (node: Node): Node | null =>
  Reflect.get(Node.prototype, "nextSibling", node);
export const textOf = (node: Node): string =>
  Reflect.get(Node.prototype, "textContent", node) ?? "";
export const nameOf = (element: Element): string =>
  Reflect.get(Element.prototype, "localName", element);
export const attributeOf = (element: Element, name: string): string | null =>
  getAttribute.call(element, name);
export const bodyOf = (page: Document): HTMLElement | null =>
  Reflect.get(Document.prototype, "body", page);

export const matches = (element: Element, selector: string): boolean =>
  Element.prototype.matches.call(element, selector);
export const closest = (element: Element, selector: string): Element | null =>
  Element.prototype.closest.call(element, selector);
export const propertyOf = <Name extends keyof Element>(
  element: Element,
  name: Name,
): Element[Name] => Reflect.get(Element.prototype, name, element);
export const firstSummaryOf = (details: Element): Element | null =>
  details.querySelector(":scope > summary");

export const openShadowOf = (element: Element): ShadowRoot | null =>
  Reflect.get(Element.prototype, "shadowRoot", element);

/** The parent as rendered: through slots and out of shadow roots. */
export function parentOf(node: Node): Element | null {
  const parent = Reflect.get(Node.prototype, "parentNode", node);
  const kind = node instanceof Element ? Element : node instanceof Text ? Text : null;
  const slot = kind && Reflect.get(kind.prototype, "assignedSlot", node);
  return slot ?? (parent instanceof ShadowRoot ? parent.host : asElement(parent));
}

export function* selfAndAncestorsOf(node: Node): Generator<Element> {
  for (let element = asElement(node) ?? parentOf(node); element; element = parentOf(element)) {
    yield element;
  }
}

export function selectAll(root: Document | ShadowRoot, selector: string): NodeListOf<Element> {
  const kind = root instanceof ShadowRoot ? DocumentFragment : Document;
  return kind.prototype.querySelectorAll.call(root, selector);
}

function asElement(node: Node | null): Element | null {
  return node instanceof Element ? node : null;
}
