import Quill from "quill";

const editor = new Quill("div");
window.saved = () => editor.getSemanticHTML();
