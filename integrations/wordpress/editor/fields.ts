/** The draft as a list of its rich-text fields: a paragraph, a list item, a table cell. */

import { type Attributes, type Definitions, wp } from "./wordpress.ts";

type Path = (string | number)[];

export interface Field {
  clientId: string;
  /** Within the block's attributes. */
  path: Path;
  html: string;
  /** Not where the author writes the markup by hand. */
  canBeMarked: boolean;
}

const HAND_WRITTEN = /^core\/(html|freeform|shortcode|missing)$/;
const TEXT_SOURCES = ["html", "rich-text", "raw"];

export function draftFields(): Field[] {
  const blocks = wp.data.select("core/block-editor");
  return blocks
    .getClientIdsWithDescendants()
    .flatMap((id) => fieldsOf(id, blocks.getBlockName(id), blocks.getBlockAttributes(id)));
}

export function fieldsOf(clientId: string, name: string, attributes: Attributes): Field[] {
  const canBeMarked = !HAND_WRITTEN.test(name);
  const within = (definitions: Definitions, values: Attributes | null, path: Path): Field[] =>
    Object.entries(definitions).flatMap(([key, { source = "", query }]) => {
      const value = values?.[key];
      if (query && Array.isArray(value))
        return value.flatMap((item, index) => within(query, item, [...path, key, index]));
      const isText = TEXT_SOURCES.includes(source);
      const html = String(value ?? "");
      return isText ? [{ clientId, path: [...path, key], html, canBeMarked }] : [];
    });
  return within(wp.blocks.getBlockType(name)?.attributes ?? {}, attributes, []);
}

export function keyOf({ clientId, path }: Field): string {
  return [clientId, ...path].join("/");
}

/** A copy of the attributes, with that field's markup. */
export function withField(attributes: Attributes, { path, html }: Field): Attributes {
  const within = (value: unknown, [step, ...rest]: Path): unknown => {
    if (step === undefined) return html;
    const changed = within((value as Attributes)[step], rest);
    return Array.isArray(value)
      ? value.with(step as number, changed)
      : { ...(value as Attributes), [step]: changed };
  };
  return within(attributes, path) as Attributes;
}

/** A change that the author did not make is no step of its own for Undo, and asks for no saving. */
export function writeFields(fields: Field[], { byAuthor }: { byAuthor: boolean }): void {
  if (!fields.length) return;
  const [blocks, editor] = [
    wp.data.select("core/block-editor"),
    wp.data.dispatch("core/block-editor"),
  ];
  const byId: Record<string, Attributes> = {};
  for (const field of fields) {
    const { clientId } = field;
    byId[clientId] = withField(byId[clientId] ?? blocks.getBlockAttributes(clientId), field);
  }
  if (!byAuthor) editor.__unstableMarkNextChangeAsNotPersistent();
  editor.updateBlockAttributes(Object.keys(byId), byId, true);
  // When RichText draws new markup, it makes the store's last change persistent. So ours is not the last.
  if (!byAuthor) for (const isEnabled of [false, true]) editor.toggleSelection(isEnabled);
}
