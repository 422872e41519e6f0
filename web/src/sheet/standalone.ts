/** The script inside a saved sheet. */

import { addControls } from "./controls.ts";

addControls(document.querySelector(".sheet") as Element)();
