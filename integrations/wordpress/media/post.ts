/** Checks the pictures of the post that is being edited, and warns of those without an answer. */

import * as words from "../../../web/src/words/editor.ts";
import { wp } from "../editor/wordpress.ts";
import { beingChecked, changes, check, picturesIn, standingOf, update } from "./pictures.ts";

const PAUSE_MS = 250;
const RETRY_MS = 10_000;
const NOTICE = "aicpm-pictures";
/** The tags that may show a picture. The site decides which do, as it does for their labels. */
const TAGS = /<(?:img\s|video\s|(?:div|span)\s[^>]*background-image)(?:"[^"]*"|[^">])*>/gi;

export function watchPost(): void {
  // Most screens that have this script have no block editor, so it cannot depend on one.
  wp.domReady(() => {
    if (wp.editor && wp.plugins && wp.data?.select("core/editor"))
      wp.plugins.registerPlugin(NOTICE, { render: Warning, icon: null });
  });
}

/** It is also a notice, since an update has no panel before it, and authors can turn that off. */
function Warning(): unknown {
  const { createElement: h, useEffect, useState } = wp.element;
  const ids = usePictures();
  const [warning, setWarning] = useState("");
  useEffect(() => {
    const draw = () => setWarning(warningAbout(ids));
    draw();
    changes.addEventListener("change", draw);
    return () => changes.removeEventListener("change", draw);
  }, [ids]);
  useEffect(() => {
    if (!warning) return;
    const notices = wp.data.dispatch("core/notices");
    notices.createNotice("warning", warning, { id: NOTICE });
    return () => void notices.removeNotice(NOTICE);
  }, [warning]);
  const Panel = wp.editor?.PluginPrePublishPanel ?? wp.editPost?.PluginPrePublishPanel;
  const props = { title: words.picturePanel(), initialOpen: true };
  return warning && Panel ? h(Panel, props, h("p", null, warning)) : null;
}

/** The ids of the post's pictures. Each that lacks an answer is checked, once in a visit. */
function usePictures(): number[] {
  const { useEffect, useState } = wp.element;
  const editor = wp.data.select("core/editor");
  const post = wp.data.useSelect((select) => select("core/editor")?.getCurrentPostId(), []);
  const edits = wp.data.useSelect((select) => select("core/editor")?.getPostEdits(), []);
  const featured = wp.data.useSelect(
    (select) => Number(select("core/editor")?.getEditedPostAttribute("featured_media") ?? 0),
    [],
  );
  const [html, setHtml] = useState("");
  const [ids, setIds] = useState<number[]>([]);
  useEffect(() => {
    // Writing out the whole post takes too long to do at every key.
    const read = () =>
      setHtml((post && editor?.getEditedPostContent().match(TAGS)?.join("")) || "");
    const timer = setTimeout(read, PAUSE_MS);
    return () => clearTimeout(timer);
  }, [post, edits]);
  useEffect(() => {
    let isCurrent = true;
    async function ask(): Promise<void> {
      if (!isCurrent) return;
      const found = html || featured ? await picturesIn(html, featured).catch(() => null) : [];
      if (!found) return void setTimeout(ask, RETRY_MS);
      if (!isCurrent) return;
      for (const picture of found) {
        // What this page has learned meanwhile may be newer.
        if (!standingOf(picture.id).picture) update(picture.id, { picture });
        const isTried = standingOf(picture.id).isChecking !== undefined;
        if (picture.mayChange && !isTried && lacksAnswer(picture.id)) check(picture.id);
      }
      setIds(found.map(({ id }) => id));
    }
    ask();
    return () => {
      isCurrent = false;
    };
  }, [html, featured]);
  return ids;
}

/** An author's own choice needs no check. */
function lacksAnswer(id: number): boolean {
  const { finding = "unchecked", choice = "automatic" } = standingOf(id).picture ?? {};
  return choice === "automatic" && (finding === "unchecked" || finding === "not_checked");
}

function warningAbout(ids: number[]): string {
  // A new upload counts at once, before the site has said that the post shows it.
  const waiting = beingChecked().filter(lacksAnswer);
  if (waiting.length) return words.picturesWaiting({ count: waiting.length });
  const names = ids.filter(lacksAnswer).map((id) => standingOf(id).picture?.name);
  return names.length ? words.picturesFailed({ count: names.length, names: names.join(", ") }) : "";
}
