/** `media.js` of the WordPress plug-in, for every screen that lists or uploads pictures. */

import { LibraryElement } from "./library-element.ts";
import { PictureElement } from "./picture-element.ts";
import { beingChecked } from "./pictures.ts";
import { watchPost } from "./post.ts";
import { checkUploads } from "./uploads.ts";

customElements.define("aicpm-picture", PictureElement);
customElements.define("aicpm-library", LibraryElement);
checkUploads();
watchPost();

// Leaving now would publish an AI picture without its label.
addEventListener("beforeunload", (event) => {
  if (beingChecked().length) event.preventDefault();
});
