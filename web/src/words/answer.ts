// Generated from locales/aicpm.pot by `python -m tools.messages`.
import { say } from "../language.ts";

export const nothing = () => say("answer.nothing", "No provenance found");
