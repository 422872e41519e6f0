import { Editor } from "@tiptap/core";
import { TableKit } from "@tiptap/extension-table";
import StarterKit from "@tiptap/starter-kit";

const element = document.querySelector("div");
const editor = new Editor({ element, extensions: [StarterKit, TableKit] });
window.saved = () => editor.getHTML();
