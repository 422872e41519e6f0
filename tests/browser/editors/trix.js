import "trix";

const editor = document.querySelector("div").appendChild(document.createElement("trix-editor"));
window.saved = () => editor.value;
