/** The script inside a saved sheet. */

import { addControls } from "./controls.ts";

const refresh = addControls(document.querySelector(".sheet") as Element);
refresh();
// After Back, the browser puts the controls as they were, a moment later and with no event.
addEventListener("pageshow", () => setTimeout(refresh));
