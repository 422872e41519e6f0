// Generated from locales/aicpm.pot by `python -m tools.messages`.
import { say } from "../language.ts";

export const nothing = () => say("answer.nothing", "No provenance found");
export const notChecked = () => say("answer.not_checked", "Could not be checked");
