// Generated from locales/aicpm.pot by `python -m tools.messages`.
import { say } from "../language.ts";

export const title = () => say("recovery.title", "Find an original, or confirm a timestamp proof");
export const help = () => say("recovery.help", "A server is asked only when you press its button, and gets a fingerprint or a block’s number.");
export const catalogue = () => say("recovery.catalogue", "Choose signed originals…");
export const address = (variant: "resolver" | "esplora") => say(`recovery.address.${variant}`, {
  "resolver": "Address of a C2PA soft-binding resolver",
  "esplora": "Address of an Esplora server that you trust",
}[variant]);
export const headers = () => say("recovery.headers", "Use block headers that you trust…");
export const files = (values: { count: number }) => say("recovery.files", ["{count:,} file", "{count:,} files"], values);
