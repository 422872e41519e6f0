import tinymce from "tinymce";
import "tinymce/icons/default";
import "tinymce/models/dom";
import "tinymce/themes/silver";

const [editor] = await tinymce.init({
  selector: "div",
  inline: true,
  skin: false,
  license_key: "gpl",
});
window.saved = () => editor.getContent();
