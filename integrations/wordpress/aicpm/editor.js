/** The panel in which an author attaches records. It uses the editor's own React, with no build. */
(({ apiFetch, components, data, editor, editPost, element, i18n, plugins }) => {
  const { Button, Notice, TextareaControl } = components;
  const { createElement: h, useEffect, useState } = element;
  const { __, _n, sprintf } = i18n;
  const Panel = editor?.PluginDocumentSettingPanel ?? editPost.PluginDocumentSettingPanel;
  const MOST_LISTED = 20;

  /** PowerShell writes redirected output as UTF-16. */
  async function textOf(file) {
    const bytes = new Uint8Array(await file.arrayBuffer());
    return new TextDecoder({ 255: "utf-16le", 254: "utf-16be" }[bytes[0]]).decode(bytes);
  }

  function Records() {
    const post = data.useSelect((select) => select("core/editor").getCurrentPostId(), []);
    const path = `/aicpm/v1/posts/${post}/records`;
    const [records, setRecords] = useState([]);
    const [pasted, setPasted] = useState("");
    const [problem, setProblem] = useState("");

    async function send(method, source, name) {
      try {
        setRecords(await apiFetch({ path, method, data: source && { records: source.text } }));
        setProblem("");
        return true;
      } catch ({ message }) {
        setProblem(name ? `${name}: ${message}` : message);
        return false;
      }
    }

    async function attachFiles({ target }) {
      for (const file of [...target.files]) {
        if (!(await send("POST", { text: await textOf(file) }, file.name))) break;
      }
      target.value = "";
    }

    async function attachPasted() {
      if (await send("POST", { text: pasted })) setPasted("");
    }

    function removeAll() {
      if (confirm(__("Remove all records from this post?", "aicpm"))) send("DELETE");
    }

    useEffect(() => void send("GET"), [path]);

    const count = _n("%d record is attached.", "%d records are attached.", records.length, "aicpm");
    const row = ({ id, provider, start }) => h("li", { key: id }, `${provider}: ${start}…`);
    return h(
      Panel,
      { name: "records", title: __("AI provenance", "aicpm") },
      // The editor would read a spoken message as markup.
      problem &&
        h(
          Notice,
          { status: "error", isDismissible: false, spokenMessage: "" },
          h("span", { role: "alert" }, problem),
        ),
      h("p", { role: "status" }, sprintf(count, records.length)),
      h("ul", null, records.slice(0, MOST_LISTED).map(row)),
      h(
        "p",
        null,
        h(
          "label",
          null,
          __("Attach files of records", "aicpm"),
          h("input", {
            type: "file",
            multiple: true,
            onChange: attachFiles,
            style: { width: "100%" },
          }),
        ),
      ),
      h(TextareaControl, {
        label: __("Or paste records", "aicpm"),
        help: __("They take effect at once. Their text is not published.", "aicpm"),
        value: pasted,
        onChange: setPasted,
      }),
      h(
        Button,
        { variant: "secondary", disabled: !pasted, onClick: attachPasted },
        __("Attach", "aicpm"),
      ),
      records.length > 0 &&
        h(
          Button,
          { variant: "tertiary", isDestructive: true, onClick: removeAll },
          __("Remove all", "aicpm"),
        ),
    );
  }

  plugins.registerPlugin("aicpm", { render: Records, icon: null });
})(window.wp);
