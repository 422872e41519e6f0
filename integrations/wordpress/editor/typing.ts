/** The editor leaves what is typed at either end of a format outside it. Here it is an edit. */

import { isPastingRecords } from "./attaching.ts";
import { fieldsOf, withField } from "./fields.ts";
import { followEdit, hasMarks, readMarks, writeMarks } from "./marks.ts";
import { type Attributes, type Component, wp } from "./wordpress.ts";

interface BlockProps {
  clientId: string;
  name: string;
  setAttributes(changes: unknown): void;
}

export function keepingMarks(BlockEdit: Component): Component {
  return (props: BlockProps) => {
    const { clientId, name, setAttributes: set } = props;
    const setAttributes = wp.element.useCallback(
      (changes: unknown) =>
        set(typeof changes === "object" ? marked(clientId, name, changes as Attributes) : changes),
      [clientId, name, set],
    );
    return wp.element.createElement(BlockEdit, { ...props, setAttributes });
  };
}

function marked(clientId: string, name: string, changes: Attributes): Attributes {
  const attributes = wp.data.select("core/block-editor").getBlockAttributes(clientId);
  const before = fieldsOf(clientId, name, attributes);
  if (isPastingRecords() || !before.some(({ html }) => hasMarks(html))) return changes;
  const after = fieldsOf(clientId, name, { ...attributes, ...changes });
  if (after.length !== before.length) return changes; // a table has gained or lost cells

  return after.reduce((result, field, index) => {
    const old = before[index]?.html ?? "";
    if (!field.canBeMarked || old === field.html || !hasMarks(old)) return result;
    const { text, marks } = readMarks(field.html);
    const followed = followEdit(readMarks(old), text).map((mark, at) => marks[at] ?? mark);
    if (followed.every((mark, at) => mark === marks[at])) return result;
    return withField(result, { ...field, html: writeMarks(field.html, followed) });
  }, changes);
}
