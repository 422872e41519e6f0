/** A picture's answer in its block's sidebar. `media.js` draws it. */

import * as words from "../../../web/src/words/editor.ts";
import { type Attributes, type Component, wp } from "./wordpress.ts";

const { createElement: h, Fragment } = wp.element;

export function withPicturePanel(BlockEdit: Component): Component {
  return (props: { name: string; attributes: Attributes; isSelected: boolean }) => {
    const id = props.isSelected && customElements.get("aicpm-picture") && pictureIn(props);
    return h(Fragment, null, h(BlockEdit, props), id ? panelOf(id) : null);
  };
}

function pictureIn({ name, attributes }: { name: string; attributes: Attributes }): unknown {
  const isCover = name === "core/cover" && attributes.backgroundType === "image";
  if (name === "core/image" || isCover) return attributes.id;
  return name === "core/media-text" && attributes.mediaType === "image" && attributes.mediaId;
}

function panelOf(id: unknown): unknown {
  const answer = h("aicpm-picture", { attachment: id, key: id });
  const panel = h(wp.components.PanelBody, { title: words.picturePanel() }, answer);
  return h(wp.blockEditor.InspectorControls, null, panel);
}
