/** `editor.js` of the WordPress plug-in. */

import * as words from "../../../web/src/words/editor.ts";
import { onPaste } from "./attaching.ts";
import { MARK_ATTRIBUTE, MARK_CLASS } from "./marks.ts";
import { Panel } from "./panel.ts";
import { Passages } from "./passages.ts";
import { withPicturePanel } from "./picture-panel.ts";
import { savingRecords } from "./stored.ts";
import { keepingMarks } from "./typing.ts";
import { wp } from "./wordpress.ts";

const passages = new Passages();

wp.apiFetch.use(savingRecords);
wp.richText.registerFormatType("aicpm/passage", {
  title: words.format(),
  tagName: "span",
  className: MARK_CLASS,
  attributes: { mark: MARK_ATTRIBUTE },
});
wp.hooks.addFilter("editor.BlockEdit", "aicpm/typing", keepingMarks);
wp.hooks.addFilter("editor.BlockEdit", "aicpm/picture", withPicturePanel);
wp.plugins.registerPlugin("aicpm", {
  render: () => wp.element.createElement(Panel, { passages }),
  icon: null,
});

/** The blocks stand in a frame, which is replaced now and then. Listening twice does nothing. */
function listenForPastes(): void {
  const frame = document.querySelector<HTMLIFrameElement>("iframe[name=editor-canvas]");
  for (const page of [document, frame?.contentDocument])
    page?.addEventListener("paste", onPaste, true);
}

wp.data.subscribe(() => {
  listenForPastes();
  if (wp.data.select("core/block-editor")) passages.changed();
});
