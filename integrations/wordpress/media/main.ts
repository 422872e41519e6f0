/** `media.js` of the WordPress plug-in, for every screen that lists or uploads pictures. */

import { LibraryElement } from "./library-element.ts";
import { PictureElement } from "./picture-element.ts";
import { isAnyChecking } from "./pictures.ts";
import { checkUploads } from "./uploads.ts";

customElements.define("aicpm-picture", PictureElement);
customElements.define("aicpm-library", LibraryElement);
checkUploads();

// Leaving now would publish an AI picture without its label.
addEventListener("beforeunload", (event) => {
  if (isAnyChecking()) event.preventDefault();
});
