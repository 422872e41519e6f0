import { CodeNode } from "@lexical/code";
import { $generateHtmlFromNodes } from "@lexical/html";
import { LinkNode } from "@lexical/link";
import { ListItemNode, ListNode } from "@lexical/list";
import { HeadingNode, QuoteNode, registerRichText } from "@lexical/rich-text";
import { TableCellNode, TableNode, TableRowNode } from "@lexical/table";
import { createEditor } from "lexical";

const blocks = [CodeNode, HeadingNode, QuoteNode, ListNode, ListItemNode];
const editor = createEditor({
  nodes: [...blocks, LinkNode, TableNode, TableRowNode, TableCellNode],
});
editor.setRootElement(Object.assign(document.querySelector("div"), { contentEditable: "true" }));
registerRichText(editor);
window.saved = () => editor.read(() => $generateHtmlFromNodes(editor));
