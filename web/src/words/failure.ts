// Generated from locales/aicpm.pot by `python -m tools.messages`.
import { say } from "../language.ts";

export const cannotStart = (values: { cause: string }) => say("failure.cannot_start", "The verifier could not start. The connection failed, its files are missing or damaged, or a Content Security Policy blocks them. ({cause})", values);
export const noWorker = () => say("failure.no_worker", "The worker did not load.");
export const tooSlow = (values: { count: number }) => say("failure.too_slow", ["Verifying took longer than the limit of {count} second.", "Verifying took longer than the limit of {count} seconds."], values);
export const tooLarge = (values: { count: number }) => say("failure.too_large", ["The file is over the limit of {count:,} byte.", "The file is over the limit of {count:,} bytes."], values);
export const tooIntricate = (values: { count: number }) => say("failure.too_intricate", ["The page is over the limit of {count:,} step to compare the boxes of a layout.", "The page is over the limit of {count:,} steps to compare the boxes of a layout."], values);
export const crashed = (values: { cause: string }) => say("failure.crashed", "The verifier met an internal error. ({cause})", values);
export const trustUnreadable = (values: { url: string }) => say("failure.trust_unreadable", "The trust store at {url} could not be loaded.", values);
export const noContainer = (values: { selector: string }) => say("failure.no_container", "No element matches data-container=\"{selector}\".", values);
export const siteUpdated = () => say("failure.site_updated", "This site has updated its checker. Load the page again.");
export const loaderBlocked = () => say("failure.loader_blocked", "Provenance check failed: aicpm-page.js is missing, or the Content Security Policy blocks it.");
