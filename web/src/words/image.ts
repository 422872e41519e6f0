// Generated from locales/aicpm.pot by `python -m tools.messages`.
import { say } from "../language.ts";

export const menu = () => say("image.menu", "Check this picture’s origin");
export const title = () => say("image.title", "Where this picture came from");
export const intro = () => say("image.intro", "The result is about the picture as shown here.");
export const alt = () => say("image.alt", "The picture that was checked");
export const gone = () => say("image.gone", "Choose “Check this picture’s origin” on the picture again.");
