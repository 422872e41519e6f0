// Generated from locales/aicpm.pot by `python -m tools.messages`.
import { say } from "../language.ts";

export const name = () => say("extension.name", "aicpm: AI provenance");
export const description = () => say("extension.description", "Shows which passages an AI provider signed, which were edited, and whose key says so. Offline, with no account.");
