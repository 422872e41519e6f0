/** The verifier page's controls for anchors and originals. Nothing that is dropped can fill them. */

import { filePicker, fill, foreign, h } from "../ui/elements.ts";
import { readText } from "../ui/text-files.ts";
import * as words from "../words/recovery.ts";
import type { FileCheck } from "./files.ts";

export class RecoveryOptions {
  readonly element: HTMLElement;
  readonly options: Pick<FileCheck["options"], "blockHeaders" | "esplora" | "resolver"> = {};
  catalogue: File[] = [];

  constructor(changed: () => void) {
    const picker = (text: string, multiple: boolean, take: (files: File[]) => unknown) => {
      const chosen = h("span", { class: "empty" });
      const pick = async (files: File[]) => {
        await take(files);
        fill(
          chosen,
          files.length === 1 ? foreign(files[0]?.name ?? "") : words.files({ count: files.length }),
        );
        changed();
      };
      return h("div", { class: "actions" }, filePicker(text, pick, { multiple }), chosen);
    };
    const address = (name: "esplora" | "resolver") => {
      const field = h("input", { type: "text", inputmode: "url", spellcheck: "false" });
      field.addEventListener("change", () => {
        this.options[name] = field.value.trim() || undefined;
        changed();
      });
      return h("label", { class: "paste" }, words.address(name), field);
    };
    this.element = h(
      "details",
      { class: "recovery" },
      h("summary", {}, words.title()),
      h("p", { class: "hint" }, words.help()),
      picker(words.catalogue(), true, (files) => (this.catalogue = files)),
      address("resolver"),
      picker(words.headers(), false, async ([file]) => {
        this.options.blockHeaders = file && (await readText(file));
      }),
      address("esplora"),
    );
  }
}
