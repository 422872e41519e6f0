/** Puts a copy on the clipboard. */

import * as words from "../words/copy.ts";
import type { Copy } from "./copy.ts";

/** Takes over an ordinary copy. */
export function answerCopyEvent(event: ClipboardEvent, { html, text }: Copy): void {
  event.clipboardData?.setData("text/html", html);
  event.clipboardData?.setData("text/plain", text);
  event.preventDefault();
}

/** Needs a click in the last few seconds, or an extension's permission. It works on `http:` too. */
export function writeAtOnce(copy: Copy): void {
  if (!copy.text) throw new Error(words.nothing());
  let isWritten = false;
  const answer = (event: ClipboardEvent) => {
    answerCopyEvent(event, copy);
    event.stopImmediatePropagation();
    isWritten = true;
  };
  addEventListener("copy", answer, true);
  document.execCommand("copy");
  removeEventListener("copy", answer, true);
  if (!isWritten) throw new Error(words.refused());
}

/** Asks for the clipboard during the click, and fills it once the verifier has answered. */
export async function writeWhenReady(pending: Promise<Copy>): Promise<void> {
  const flavour = async (type: string, name: "html" | "text") => {
    const copy = await pending;
    if (!copy.text) throw new Error(words.nothing());
    return new Blob([copy[name]], { type });
  };
  try {
    await navigator.clipboard.write([
      new ClipboardItem({
        "text/html": flavour("text/html", "html"),
        "text/plain": flavour("text/plain", "text"),
      }),
    ]);
  } catch {
    writeAtOnce(await pending);
  }
}
