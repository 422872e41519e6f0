/** The trust store that the reader has chosen for the verifier page, if any. */

import { messageOf } from "../errors.ts";
import type { Run } from "../python/commands.ts";
import type { Options } from "../python/wire.ts";
import { button, filePicker, fill, foreign, h } from "../ui/elements.ts";
import { readText } from "../ui/text-files.ts";
import * as words from "../words/verifier.ts";

export class TrustChoice {
  readonly controls: HTMLElement[];
  text: string | undefined;

  constructor(run: Run, changed: () => void) {
    const chosen = h("span", { class: "empty", role: "status" });
    const drop = button({ hidden: true }, () => use(), words.dropTrust());
    let inUse = "";
    const use = (text?: string, name = "") => {
      [this.text, inUse] = [text, name];
      fill(chosen, name && foreign(name));
      drop.hidden = !name;
      changed();
    };
    const pick = async ([file]: File[]) => {
      if (!file) return;
      const trust = await readText(file);
      const before = [this.text, inUse] as const;
      const change = (options: Options) => run({ command: "changeTrust", options, parts: [] });
      try {
        if (trust.includes("-----BEGIN ")) {
          const edit = { action: "import", kind: "", source: trust } as const;
          return use(JSON.stringify(JSON.parse(await change({ edit })).store), file.name);
        }
        use(trust, file.name);
        await change({ trust, edit: { action: "list" } });
      } catch (error) {
        if (this.text === trust) use(...before);
        chosen.append(h("span", { class: "notice" }, words.badTrust({ cause: messageOf(error) })));
      }
    };
    this.controls = [filePicker(words.trust(), pick), chosen, drop];
  }
}
