import * as ck from "ckeditor5";

const inline = [ck.Bold, ck.Italic, ck.Code, ck.Link];
const editor = await ck.ClassicEditor.create({
  attachTo: document.querySelector("div"),
  licenseKey: "GPL",
  plugins: [ck.Essentials, ck.Paragraph, ck.Heading, ck.List, ck.Table, ck.CodeBlock, ...inline],
});
window.saved = () => editor.getData();
