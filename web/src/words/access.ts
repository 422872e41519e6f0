// Generated from locales/aicpm.pot by `python -m tools.messages`.
import { say } from "../language.ts";

export const site = () => say("access.site", "The browser has not given aicpm access to this site.");
export const sites = () => say("access.sites", "The browser has not given aicpm access to all sites, so some are not checked.");
export const files = () => say("access.files", "To check files on this computer, allow that on the browser’s page for this extension.");
export const grant = () => say("access.grant", "Allow access");
export const lookups = () => say("access.lookups", "A lookup sends an id, a hash, a fingerprint or a page’s address to the host on its button. Firefox needs your consent once. Then press that button again.");
export const allowLookups = () => say("access.allow_lookups", "Allow lookups");
