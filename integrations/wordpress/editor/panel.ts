/** The panel that lists the signed passages. It uses the editor's own React. */

import * as words from "../../../web/src/words/editor.ts";
import { attachSource } from "./attaching.ts";
import type { Passage, Passages } from "./passages.ts";
import { carriesRecordsOrLinks } from "./review.ts";
import { wp } from "./wordpress.ts";

const { Button, CheckboxControl, Notice, PanelBody, TextareaControl } = wp.components;
const { createElement: h, useEffect, useState } = wp.element;

const COLOURS = { unchanged: "#1a7f37", edited: "#9a6700", gone: "#757575", invalid: "#cc1818" };

/** In the post's settings, or in a sidebar of its own where there is no post. */
export function Panel({ passages }: { passages: Passages }): unknown {
  const props = { name: "records", title: words.title() };
  const contents = h(Contents, { passages });
  const Sidebar = wp.editor?.PluginSidebar ?? wp.editSite?.PluginSidebar;
  if (wp.editSite && Sidebar)
    return h(Sidebar, { ...props, icon: "shield" }, h(PanelBody, null, contents));
  const Settings = wp.editor?.PluginDocumentSettingPanel ?? wp.editPost?.PluginDocumentSettingPanel;
  return Settings ? h(Settings, props, contents) : null;
}

function Contents({ passages }: { passages: Passages }): unknown {
  const [standing, setStanding] = useState(passages.standing);
  const [refusal, setRefusal] = useState("");
  const { batch } = wp.data.useRegistry(); // what is done in one batch is one step for Undo
  const remove = (ids: string[]) => batch(() => passages.remove(ids));
  useEffect(() => {
    const update = () => setStanding(passages.standing);
    passages.addEventListener("change", update);
    return () => passages.removeEventListener("change", update);
  }, [passages]);

  async function attach(source: string, name?: string): Promise<boolean> {
    const problem = await attachSource(source).catch(({ message }) => message as string);
    setRefusal(problem && name ? words.inFile({ name, problem }) : (problem ?? ""));
    passages.changed();
    return !problem;
  }

  const [all, problem] = [standing.passages, refusal || standing.problem];
  const count = (wanted: Passage["state"]) => all.filter(({ state }) => state === wanted).length;
  const tally = words.tally({
    unchanged: count("unchanged"),
    edited: count("edited"),
    gone: count("gone"),
  });
  const records = words.records({ count: all.length });
  const removeAll = () => confirm(words.confirmRemoveAll()) && remove(all.map((p) => p.id));
  const none = standing.isChecking ? words.checking() : words.empty();
  const retry = () => passages.retry();
  const spare = all.filter(({ links, isMarked }) => isMarked && links.length).length;
  const dropLinks = () => batch(() => passages.dropSpareLinks());
  // The editor would read a spoken message as markup.
  const quiet = { status: "error", isDismissible: false, spokenMessage: "" };
  return h(
    "div",
    { className: "aicpm-panel", style: { overflowWrap: "anywhere" } },
    problem && h(Notice, quiet, h("span", { role: "alert" }, problem)),
    standing.problem && h(Button, { variant: "link", onClick: retry }, words.tryAgain()),
    h("p", { role: "status" }, all.length ? `${records} ${tally}` : !standing.problem && none),
    spare > 0 && h("p", null, words.linksHelp({ count: spare })),
    spare > 0 &&
      h("p", null, h(Button, { variant: "secondary", onClick: dropLinks }, words.dropLinks())),
    h(
      "ul",
      null,
      all.map((passage) => h(Row, { key: passage.id, passage, passages, remove })),
    ),
    all.length > 1 &&
      h(
        "p",
        null,
        h(Button, { variant: "link", isDestructive: true, onClick: removeAll }, words.removeAll()),
      ),
    h(Attach, { attach }),
  );
}

interface RowProps {
  passage: Passage;
  passages: Passages;
  remove(ids: string[]): void;
}

function Row({ passage, passages, remove }: RowProps): unknown {
  const { id, state, start, clientId, showsChanges } = passage;
  const style = {
    borderInlineStart: `3px solid ${COLOURS[state]}`,
    paddingInlineStart: 8,
    marginBottom: 12,
  };
  const goThere = () => clientId && wp.data.dispatch("core/block-editor").selectBlock(clientId);
  const aboutItsLink = state === "gone" ? words.strayLink : words.onlyLinked;
  const removal = {
    variant: "link",
    "aria-label": words.removeOne({ start }),
    onClick: () => remove([id]),
  };
  return h(
    "li",
    { style },
    h(
      "div",
      { style: { display: "flex", justifyContent: "space-between" } },
      h("strong", { style: { color: COLOURS[state] } }, words.states(state)),
      h(Button, removal, words.remove()),
    ),
    clientId
      ? h(
          Button,
          {
            variant: "link",
            dir: "auto",
            style: { color: "inherit", textDecoration: "none" },
            onClick: goThere,
          },
          start,
        )
      : h("div", { dir: "auto" }, start),
    h(
      "div",
      { style: { color: COLOURS.gone, marginBlock: 4 } },
      words.signedBy({ name: passage.provider }),
    ),
    passage.links.length > 0 &&
      !passage.isMarked &&
      h("div", { style: { color: COLOURS.gone } }, aboutItsLink()),
    showsChanges !== undefined &&
      (state === "edited" || showsChanges) &&
      h(CheckboxControl, {
        label: words.showChanges(),
        help: words.showChangesHelp(),
        checked: showsChanges,
        onChange: (isOn: boolean) => passages.showChanges(id, isOn),
        __nextHasNoMarginBottom: true,
      }),
  );
}

function Attach({ attach }: { attach(source: string, name?: string): Promise<boolean> }): unknown {
  const [pasted, setPasted] = useState("");

  async function attachFiles({ target }: { target: HTMLInputElement }): Promise<void> {
    for (const file of [...(target.files ?? [])]) {
      if (!(await attach(await textOf(file), file.name))) break;
    }
    target.value = "";
  }

  /** The box would get only the plain flavour of a copy, which has no records. */
  function attachCopy(event: ClipboardEvent): void {
    const html = event.clipboardData?.getData("text/html") ?? "";
    if (!carriesRecordsOrLinks(html)) return;
    event.preventDefault();
    attach(html);
  }

  const chooser = { type: "file", multiple: true, onChange: attachFiles, style: { width: "100%" } };
  const onClick = async () => (await attach(pasted)) && setPasted("");
  return h(
    "div",
    null,
    h("p", null, h("label", null, words.attachFiles(), h("input", chooser))),
    h(TextareaControl, {
      label: words.orPaste(),
      help: words.orPasteHelp(),
      rows: 2,
      value: pasted,
      onChange: setPasted,
      onPaste: attachCopy,
      __nextHasNoMarginBottom: true,
    }),
    h(
      Button,
      { variant: "secondary", style: { marginTop: 8 }, disabled: !pasted, onClick },
      words.attach(),
    ),
  );
}

/** PowerShell writes redirected output as UTF-16. */
async function textOf(file: File): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encodings: Record<number, string> = { 255: "utf-16le", 254: "utf-16be" };
  return new TextDecoder(encodings[bytes[0] ?? 0]).decode(bytes);
}
