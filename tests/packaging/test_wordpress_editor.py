"""An Author pastes, edits and publishes in the block editor."""

import json
import os
import random
import re
from html import escape, unescape
from itertools import pairwise

import pytest
from playwright.sync_api import expect

import aicpm
from aicpm._readers.markdown import to_html
from aicpm._sources.aicpm.signature import metadata_message
from tests.support import clipboard, links, made_up
from tests.support.credentials import signed_by_peer
from tests.support.generators import SIGNER
from tests.support.originals import stripped_copy
from tests.support.pages import HALL, RIVER, html
from tests.support.reports import states
from tests.support.wordpress import SKIP_WELCOME, Editor, manifests_at, marked, signed, verified_at
from tests.support.wordpress_pictures import (
    ROUTE,
    as_uploads,
    imported,
    labels_at,
    six_pictures,
)

EDITED = "edited:hash_mismatch"
SHORT = "Stay dry."


def span(record, shown=None, carried=None):
    carried = escape(carried or json.dumps(record.to_dict() | {"text": ""}))
    attributes = f'data-aicpm-passage="{escape(record.id)}" data-aicpm-record="{carried}"'
    return f"<span {attributes}>{shown or record.text}</span>"


def copy_of(*texts, model="m"):
    return "".join(f"<p>{span(SIGNER.sign(text, model_id=model))}</p>" for text in texts)


def pasting(author, copied, passages):
    editor = Editor(author.page)
    clipboard.put(author.page, copied, "plain")
    editor.paste(passages)
    return editor


def published(editor, reader):
    return aicpm.verify(reader.request.get(editor.publish()).body())


def test_any_edit_reads_as_edited_and_a_deleted_passage_leaves(author, reader):
    texts = RIVER, HALL, SHORT, "Yes.", "This one stays as it was.", "This line goes."
    editor = pasting(author, copy_of(*texts), 6)
    editor.expect_states(*["Unchanged"] * 6)

    editor.put_caret(RIVER, "Home")
    editor.page.keyboard.type("Not ")
    editor.put_caret(HALL)
    editor.press("Control+Backspace", "Control+Backspace")
    editor.page.keyboard.type("noon.")
    editor.put_caret(SHORT)
    editor.page.keyboard.type(" Or not.")
    editor.put_caret("Yes.")
    editor.press("Shift+Home")
    editor.page.keyboard.type("No")
    editor.put_caret("This line goes.")
    editor.press("Shift+Home", "Backspace")
    editor.put_caret("as it was")
    editor.press("Enter")
    editor.page.keyboard.type("My own words.")
    editor.expect_states(*["Edited"] * 4, "Unchanged", "Gone")

    report = published(editor, reader)
    assert states(report.to_dict()) == [*[EDITED] * 4, "verified"]
    assert not any(chunk.warnings for chunk in report.chunks)
    excerpt = aicpm.verify(reader.request.get("/").body())
    assert [chunk.state for chunk in excerpt.chunks] == ["verified"] * 3
    Editor(author.page, editor.publish().partition("=")[2]).expect_states(
        *["Edited"] * 4, "Unchanged", "Gone"
    )


def test_splitting_merging_moving_and_undoing_keep_the_signatures(author, reader):
    editor = pasting(author, copy_of("One two. Three four.", "Five six.", "Seven eight."), 3)
    editor.put_caret("One two.", "Home")
    editor.press(*["ArrowRight"] * 9, "Enter")
    editor.put_caret("Seven eight.", "Home")
    editor.press("Backspace", "Space")
    editor.page.evaluate("""() => {
        const last = wp.data.select("core/block-editor").getBlockOrder().at(-1);
        wp.data.dispatch("core/block-editor").moveBlockToPosition(last, "", "", 0);
    }""")
    blocks = editor.canvas.locator("p[data-type]")
    expect(blocks).to_have_text(["Five six. Seven eight.", "One two.", "Three four."])
    editor.put_caret("Three four.")
    editor.press("Backspace")
    editor.expect_states("Unchanged", "Unchanged", "Edited")
    editor.page.get_by_role("button", name="Undo").click()
    editor.expect_states(*["Unchanged"] * 3)
    assert states(published(editor, reader).to_dict()) == ["verified"] * 3


def test_every_kind_of_block_is_signed_and_stays_valid_without_the_plug_in(author, site, reader):
    shapes = {
        "A heading": "<h2>{}</h2>",
        "Bold and a link & more": "<p><strong>{}</strong></p>",
        "First|Second": "<ul><li>{}</li><li>{}</li></ul>",
        "Day|Level|Monday|2 m": f"<table>{'<tr><td>{}</td><td>{}</td></tr>' * 2}</table>",
        "if a < b:\n    run(a)": "<pre><code>{}</code></pre>",
        "A quotation.": "<blockquote><p>{}</p></blockquote>",
    }
    copied = ""
    for text, shape in shapes.items():
        record = SIGNER.sign(text.replace("|", " "), model_id="m")
        copied += shape.format(*(span(record, escape(part)) for part in text.split("|")))
    editor = pasting(author, copied, 6)
    assert states(published(editor, reader).to_dict()) == ["verified"] * 6

    address = editor.publish()
    site.php("update_option('active_plugins', []);")
    try:
        Editor(author.page, address.partition("=")[2])
        validity = "wp.data.select('core/block-editor').getBlocks().map((block) => block.isValid)"
        assert author.page.evaluate(validity) == [True] * 6
        assert "if a &lt; b:" in reader.request.get(address).text()
    finally:
        site.php("update_option('active_plugins', ['aicpm/aicpm.php']);")


def test_an_author_shows_changes_removes_a_signature_and_replaces_one(author, reader):
    editor = pasting(author, copy_of(RIVER, HALL, SHORT), 3)
    editor.put_caret(RIVER)
    editor.page.keyboard.type(" Really.")
    editor.expect_states("Edited", "Unchanged", "Unchanged")
    assert RIVER[20:50] not in "".join(manifests_at(reader, editor.publish()))

    editor.panel.get_by_label("Show readers the changes").check()
    editor.panel.get_by_role("button", name=f"Remove the signature of “{SHORT}”").click()
    editor.panel.get_by_label("Or paste records").fill(signed(HALL, model="newer"))
    editor.panel.get_by_role("button", name="Attach", exact=True).click()
    expect(editor.panel.get_by_label("Or paste records")).to_be_empty()
    editor.expect_states("Edited", "Unchanged")
    assert [chunk.model_id for chunk in published(editor, reader).chunks] == ["m", "newer"]
    (manifest,) = manifests_at(reader, editor.publish())
    originals = [c.get("extensions", {}).get("original") for c in json.loads(manifest)["chunks"]]
    assert originals == [RIVER, None]
    assert SHORT in reader.request.get(editor.publish()).text()


def test_links_become_records_and_may_be_dropped_in_one_step(author, reader):
    edited = f"{HALL.replace('seven', 'ten')} {links.link(HALL, 'hall')}"
    texts = f"{RIVER} {links.link(RIVER)}", edited, f"{SHORT} {links.link(SHORT, 'short')}"
    editor = Editor(author.page, author.publish(*texts))
    anchors, paragraphs = map(editor.canvas.locator, ("[data-type] a", "p[data-type]"))

    def press(name, *, leaving):
        editor.page.get_by_role("button", name=name).click()
        expect(anchors).to_have_count(leaving)

    editor.expect_states("Unchanged", "Unchanged", "Edited")
    expect(editor.panel).to_contain_text("2 passages have [AI] links")
    expect(editor.panel.locator("li", has_text="Edited")).to_contain_text("that link stays")
    assert not editor.page.evaluate("wp.data.select('core/editor').isEditedPostDirty()")
    press(f"Remove the signature of “{SHORT}”", leaving=2)
    press("Undo", leaving=3)
    press("Redo", leaving=2)

    linked = SIGNER.sign_with_links("- Up\n- Down\n\n```\necho hi\n```\n", model_id="m")
    clipboard.put(author.page, to_html(linked.text), "plain")
    editor.put_caret(SHORT)
    editor.press("Enter")
    editor.paste(2)
    expect(editor.open_panel()).to_contain_text("3 passages have [AI] links")
    press("Remove the [AI] links", leaving=1)
    press("Undo", leaving=4)
    expect(paragraphs).to_have_count(4)  # the code's link has one of its own
    expected = sorted([EDITED, *["verified"] * 3])
    assert sorted(states(published(editor, reader).to_dict())) == expected

    editor.open_panel()
    press("Remove the [AI] links", leaving=1)
    expect(paragraphs).to_have_text([RIVER, f"{HALL.replace('seven', 'ten')} [AI]", SHORT])
    assert sorted(states(published(editor, reader).to_dict())) == expected
    stored = editor.page.evaluate("wp.data.select('core/editor').getCurrentPost().aicpm_records")
    assert {own["text"] for own in stored if not own.get("removed")} == {
        RIVER,
        "Up Down",
        "echo hi",
    }


def test_the_panel_tells_of_links_that_are_not_checked_yet(author):
    post = author.publish(f"{RIVER} {links.link(RIVER)}", links.link(HALL, "hall"))
    held = []
    author.page.context.route("**/aicpm-worker.js*", lambda route: held.append(route))
    editor = Editor(author.page, post)
    expect(editor.open_panel().get_by_role("status")).to_have_text("Checking the signatures…")
    while not held:
        editor.page.wait_for_timeout(50)
    held[0].abort()
    author.page.context.unroute_all()
    editor.panel.get_by_role("button", name="Try again").click()
    editor.expect_states("Unchanged", "Gone")
    expect(editor.panel).to_contain_text("Its [AI] link is still in the post")


def test_older_records_get_marks_when_their_post_is_opened(author, reader):
    post = author.publish(RIVER, HALL, records=signed(RIVER, HALL))
    editor = Editor(author.page, post)
    editor.expect_states("Unchanged", "Unchanged")
    author.page.evaluate("new Promise(requestIdleCallback)")  # by then the blocks are drawn again
    assert not author.page.evaluate("wp.data.select('core/editor').isEditedPostDirty()")
    editor.put_caret(RIVER, "Home")
    editor.press("Control+Delete")
    editor.expect_states("Edited", "Unchanged")
    assert states(published(editor, reader).to_dict()) == [EDITED, "verified"]


def test_files_of_records_and_signed_pages_are_attached_before_or_after_the_text(author, reader):
    editor = Editor(author.page)
    editor.page.keyboard.insert_text(RIVER)
    page = html(f"<p>{RIVER}</p>{aicpm.manifest_block([SIGNER.sign(RIVER, model_id='m')])}")
    files = {
        "page.html": page.encode(),
        "a.jsonl": signed(HALL).encode("utf-16"),
        "x.txt": b"<img>",
    }
    editor.open_panel().get_by_label("Attach files of records").set_input_files(
        [{"name": name, "mimeType": "text/plain", "buffer": data} for name, data in files.items()]
    )
    refusal = editor.panel.get_by_role("alert")
    expect(refusal).to_contain_text("x.txt: Record 1 is not a chunk record")
    editor.expect_states("Unchanged", "Gone")
    editor.put_caret(RIVER)
    editor.press("Enter")
    editor.page.keyboard.insert_text(HALL)
    editor.expect_states("Unchanged", "Unchanged")
    assert states(published(editor, reader).to_dict()) == ["verified"] * 2


def test_a_draft_that_is_saved_before_its_paste_is_checked_keeps_its_signatures(author, reader):
    page = author.page
    with page.context.route("**/aicpm-worker.js*", lambda route: None):  # it never arrives
        editor = pasting(author, copy_of(RIVER, "Safety"), None)
        expect(page.locator(".components-notice")).to_contain_text("You can publish when")
        expect(editor.open_panel().get_by_role("status")).to_have_text("Checking the signatures…")
        post = editor.save()
        page.goto("/wp-login.php")
    author.call("POST", f"/wp/v2/posts/{post}", {"status": "publish"})
    assert verified_at(reader, f"/?p={post}") == {RIVER, "Safety"}


def test_what_is_typed_while_the_verifier_cannot_be_had_is_an_edit(author, reader):
    page = author.page

    def refuse_until_asked_again(route):
        """Any sooner, and a review that saving began could succeed and take the button away."""
        route.continue_() if page.evaluate("window.asked") else route.abort()

    with page.context.route("**/aicpm-worker.js*", refuse_until_asked_again):
        editor = pasting(author, copy_of(RIVER, HALL), None)
        expect(page.locator(".components-notice")).to_contain_text("signatures are kept")
        editor.put_caret(RIVER)
        page.keyboard.type(" Or not.")
        chunks = published(editor, reader).chunks
        assert [chunk.state for chunk in chunks] == ["edited", "verified"]
        panel = editor.open_panel()
        panel.evaluate("(panel) => panel.addEventListener('click', () => (window.asked = true))")
        panel.get_by_role("button", name="Try again").click()
        editor.expect_states("Edited", "Unchanged")
    expect(
        page.get_by_text("signatures are kept").and_(page.locator(".components-notice *"))
    ).to_have_count(0)


def test_the_signed_wording_outlasts_an_autosave_and_a_removal_that_is_undone(author, reader):
    post = author.publish("By hand.")
    editor = Editor(author.page, post)
    editor.put_caret("By hand.")
    editor.press("Enter")
    clipboard.put(author.page, copy_of(RIVER), "plain")
    editor.paste(1)
    editor.put_caret(RIVER)
    editor.page.keyboard.type(" Really.")
    editor.save("autosave")
    (kept,) = author.call("GET", f"/wp/v2/posts/{post}&context=edit")[1]["aicpm_records"]
    assert (kept["text"], manifests_at(reader, f"/?p={post}")) == (RIVER, [])

    editor.open_panel().get_by_role("button", name="Remove the signature").click()
    editor.expect_states()
    assert manifests_at(reader, f"/?p={editor.save()}") == []
    editor.page.get_by_role("button", name="Undo").click()
    editor.panel.get_by_label("Show readers the changes").check()
    assert RIVER[20:50] in "".join(manifests_at(reader, editor.publish()))

    editor.canvas.get_by_role("textbox", name="Add title").click()  # a title takes no signature
    editor.paste_at_once(span(SIGNER.sign(SHORT, model_id="m")))
    expect(editor.page.locator(".components-notice.is-warning")).to_contain_text(f"“{SHORT}”: ")


def test_undo_takes_back_what_was_typed_during_a_check_and_no_signature(author, reader):
    editor, held = Editor(author.page), []
    record = SIGNER.sign("Up Down", model_id="m")
    items = f'<li>{span(record, "Up")}</li><li><b data-aicpm-passage="{record.id}">Down</b></li>'
    with author.page.context.route("**/aicpm-worker.js*", lambda route: held.append(route)):
        editor.paste_at_once(f"<ul>{items}</ul><p>Or:</p><ol>{items}</ol>{copy_of(RIVER)}")
        editor.page.wait_for_timeout(1100)  # the editor's pause between two steps for Undo
        editor.page.keyboard.type(" mine")
        held[0].continue_()
    editor.expect_states("Unchanged", "Edited")
    undo = editor.page.get_by_role("button", name="Undo")
    undo.click()
    editor.expect_states("Unchanged", "Unchanged")
    preview = f"/?p={editor.save()}&preview=true"
    assert verified_at(author.page, preview) == {"Up Down", RIVER}
    undo.click()  # the marks that were put back are no step of their own
    editor.expect_states("Gone", "Gone")


class Writer:
    """Does at random what an author does, mostly without waiting for a check."""

    def __init__(self, author, site, seed):
        self.author, self.site, self.random = author, site, random.Random(seed)
        self.post = author.publish("By hand.")
        self.editor, self.texts = Editor(author.page, self.post), []

    def paste(self):
        number = len(self.texts)
        text, shape = self.random.choice([
            (f"Gauge {number} won't peak -- not before the Tuesday of week {number}, they say.", P),
            (f"Stay dry on day {number}.", P),
            (f"Safety{number}", "<h2>{}</h2>"),
            (f"Up{number}|Down{number}", "<ul><li>{}</li><li>{}</li></ul>"),
        ])  # fmt: skip
        self.texts.append(text.replace("|", " "))
        record = SIGNER.sign(self.texts[-1], model_id="m")
        self.editor.page.evaluate("wp.data.dispatch('core/block-editor').insertDefaultBlock()")
        expect(self.editor.canvas.locator("p[data-type]").last).to_be_focused()
        self.editor.paste_at_once(shape.format(*(span(record, part) for part in text.split("|"))))
        if self.random.random() < 0.5:
            self.editor.page.keyboard.type(" mine")

    def type(self):
        blocks = self.editor.canvas.locator("[contenteditable=true]:is(p, h2, li div)").all()
        if blocks:
            self.random.choice(blocks).focus()
            self.editor.press(self.random.choice(["Control+Home", "Control+End"]), "x")

    def duplicate(self):
        self.editor.page.evaluate(DUPLICATE, self.random.random())

    def undo(self):
        self.editor.page.evaluate("wp.data.dispatch('core/editor').undo()")

    def wait(self):
        self.editor.page.wait_for_function("!wp.data.select('core/editor').isPostSavingLocked()")

    def save(self):
        self.editor.save()

    def restore(self):
        self.save()
        self.editor.page.goto("/wp-login.php")
        self.site.php(RESTORE, self.post, self.random.randrange(1000))
        self.editor = Editor(self.author.page, self.post)

    def unchanged(self, source):
        """By its own reading of the page: the passages that are whole blocks there."""
        blocks = BLOCK.findall(source)
        texts = [unescape(re.sub("<script.*?</script>|<.*?>", "", own)) for _, own in blocks]
        texts = [text.translate({0x2019: "'", 0x2014: "--"}).strip() for text in texts]
        return set(self.texts) & {*texts, *map(" ".join, pairwise(texts))}


P = "<p>{}</p>"
BLOCK = re.compile(r"<(p|h2|li)\b[^>]*>(.*?)</\1>", re.DOTALL)
DUPLICATE = """(share) => {
    const all = wp.data.select("core/block-editor").getBlockOrder();
    const id = all[Math.floor(share * all.length)];
    return wp.data.dispatch("core/block-editor").duplicateBlocks([id]);
}"""
RESTORE = """kses_remove_filters();
    $all = array_keys(wp_get_post_revisions($argv[1], ['orderby' => 'ID']));
    if ($all) wp_restore_post_revision($all[$argv[2] % count($all)]);"""


@pytest.mark.parametrize("seed", range(6))
def test_random_work_leaves_unchanged_text_verified(author, site, reader, seed):
    writer = Writer(author, site, seed)
    steps = ["paste"] * 6 + ["type", "undo", "wait", "save"] * 3 + ["duplicate"] * 2 + ["restore"]
    done, checked = [], set()
    for step in ["paste", *writer.random.sample(steps, len(steps)), "paste", "save"]:
        getattr(writer, step)()
        done.append(step)
        if step in ("save", "restore"):
            address = f"/?p={writer.post}"
            unchanged = writer.unchanged(reader.request.get(address).text())
            assert verified_at(reader, address) >= unchanged, done
            checked |= unchanged
    assert checked
    writer.wait()
    rows = writer.editor.open_panel().locator("li", has_text="Unchanged")
    for text in unchanged:
        expect(rows.filter(has_text=text.partition(" Down")[0][:18])).to_be_visible()


def hostile_copies():
    record = SIGNER.sign(RIVER, model_id="m")
    stored, markup = record.to_dict(), "<img src=x onerror=top.ran=1>"

    payload = json.loads(metadata_message(stored["chunk"]))

    def changed(**fields):
        return span(record, carried=json.dumps(stored | {"chunk": stored["chunk"] | fields}))

    return {
        "not a record": (span(record, carried=markup), "cannot be read"),
        "forged": (changed(model_id=markup), "signature"),
        "other words": (span(record, f"{RIVER} Run."), "differs"),
        "oversized": (changed(extensions={"x": "x" * 17_000_000}), "limit"),
        "refused by the server": (changed(signed_payload=payload), "signed_payload"),
    }


@pytest.mark.parametrize("kind", hostile_copies())
def test_a_bad_record_is_refused_and_the_words_are_pasted(author, reader, kind):
    copied, cause = hostile_copies()[kind]
    editor = pasting(author, f"<p>{copied}</p>", None)
    notice = editor.page.locator(".components-notice", has_text="The text was pasted")
    expect(notice).to_contain_text(cause)
    if kind in ("forged", "other words"):
        expect(notice).to_contain_text(f"“{RIVER[:48]}…”: ")
    source = reader.request.get(editor.publish()).text()
    assert (RIVER[:30] in source, "aicpm" in source) == (True, False)
    assert editor.page.evaluate("window.ran") is None


def test_markup_in_a_good_record_stays_text_in_the_panel(author):
    markup = "<img src=x onerror=top.ran=1>"
    signer = aicpm.Signer(aicpm.SigningKey.generate(), provider_id=markup, key_id=markup)
    record = signer.sign(markup, model_id=markup, chunk_id=markup)
    editor = pasting(author, f"<p>{span(record, escape(markup))}</p>", 1)
    editor.expect_states("Unchanged")
    expect(editor.panel).to_contain_text(f"{markup}Signed as {markup}")
    assert editor.page.evaluate("window.ran") is None


def test_the_site_editor_has_the_panel_and_a_template_keeps_a_signature(author, users, reader):
    page = users["admin"].page
    part = "twentytwentythree//footer"
    page.goto(f"/wp-admin/site-editor.php?postType=wp_template_part&postId={part}&canvas=edit")
    canvas = page.frame_locator("iframe[name=editor-canvas]")
    page.wait_for_function("wp.data.select('core/block-editor').getBlockCount()")
    page.evaluate(SKIP_WELCOME, "core/edit-site")
    canvas.locator("p[data-type='core/paragraph']").click()
    page.evaluate("wp.data.dispatch('core/block-editor').insertDefaultBlock()")
    expect(canvas.locator("p[data-type='core/paragraph']").last).to_be_focused()
    clipboard.put(page, copy_of(RIVER), "plain")
    page.keyboard.press("Control+V")
    page.get_by_role("button", name="AI provenance").click()
    expect(page.locator(".aicpm-panel li strong")).to_have_text(["Unchanged"])
    save = "(entity) => wp.data.dispatch('core').saveEditedEntityRecord('postType', ...entity)"
    page.evaluate(save, ["wp_template_part", part])
    try:
        assert states(aicpm.verify(reader.request.get("/").body()).to_dict()) == ["verified"]
    finally:
        users["admin"].call("DELETE", f"/wp/v2/template-parts/{part}&force=true")


@pytest.mark.parametrize("site", ["installed"], indirect=True)
def test_the_dashboard_speaks_the_users_language(author, site):
    post = author.publish(*marked("Ναι.", "Όχι."), *marked("Ίσως."))
    speak = "update_user_meta(get_user_by('login', 'author')->ID, 'locale', $argv[1]);"
    script = f"var aicpmTranslation = {json.dumps(made_up.fields())}"
    imported(site, {"waiting.jpg": stripped_copy(1)})
    site.php(speak, "de_DE_formal")
    try:
        author.page.goto(f"{site.url}/wp-admin/upload.php?mode=list")
        expect(author.page.get_by_text("KI-Kennzeichnung").first).to_be_attached()
        expect(author.page.get_by_text("Bilder auf KI-Angaben prüfen")).to_be_visible()
        with author.page.route("**/languages/de.js*", lambda route: route.fulfill(body=script)):
            editor = Editor(author.page, post)
    finally:
        site.php(speak, "")
    panel = editor.open_panel(made_up.translated("AI provenance"))
    expect(panel.locator("li strong").first).to_have_text(made_up.translated("Edited"))
    assert made_up.in_english(made_up.shown(panel), r"writer\.example") == []


def expect_warning_before_publishing(page):
    warning = "1 picture is not checked for AI yet."
    expect(page.locator(".components-notice", has_text=warning)).to_be_visible()
    page.get_by_role("button", name="Publish", exact=True).click()
    panel = page.locator(".editor-post-publish-panel")
    expect(panel.get_by_text(warning)).to_be_visible()
    panel.get_by_role("button", name="Cancel").click()


@pytest.mark.parametrize("site", ["newer"], indirect=True)
def test_each_way_to_upload_checks_the_original_and_labels_ai_pictures(author, reader):
    page, (wide, *others) = author.page, as_uploads(six_pictures())
    editor = Editor(page)
    page.keyboard.type("/image")
    page.get_by_role("option", name="Image", exact=True).click()
    held = []  # the check cannot end before it has the original
    with page.route("**/uploads/**/wide.jpg", lambda route: held.append(route)):
        with page.expect_request("**/uploads/**/wide.jpg"):
            editor.canvas.locator("[data-type='core/image'] input[type=file]").set_input_files(wide)
        expect_warning_before_publishing(page)
        for route in held:
            route.continue_()
    answer = page.locator(".block-editor-block-inspector aicpm-picture")
    expect(answer).to_contain_text("Made with AI", timeout=60_000)
    expect(page.locator(".components-notice", has_text="checked for AI")).to_be_hidden()
    assert "-scaled" in author.call("GET", "/wp/v2/media")[1][0]["source_url"]
    expect(answer.get_by_text("saved at once, and holds for this picture on the")).to_be_visible()
    menu = answer.get_by_label("Label that visitors see")
    with page.route(re.compile("aicpm.*pictures"), lambda route: route.abort()):
        menu.select_option("No label")
        expect(answer.get_by_role("alert")).to_contain_text("Your choice was not saved.")
    expect(menu).to_have_value("automatic")
    menu.select_option("AI-edited")
    expect(answer.get_by_role("alert")).to_be_hidden()
    address = editor.publish()

    def upload(files):
        def is_answer(reply):
            return "finding" in (reply.request.post_data or "") and reply.json()["name"] == last

        last = files[-1]["name"]
        with page.expect_response(lambda r: "aicpm" in r.url and is_answer(r), timeout=60_000):
            page.locator(".moxie-shim input[type=file]").last.set_input_files(files)

    page.evaluate("void wp.media().open()")
    upload(others[:-1])
    expect(page.locator(".media-modal aicpm-picture")).to_contain_text("Made with AI")
    page.goto("/wp-admin/media-new.php")
    upload(others[-1:])
    row = page.locator(".media-item", has=page.get_by_role("link", name="Edit"))
    expect(row.locator("aicpm-picture").get_by_text("Nothing found.")).to_be_visible()
    assert labels_at(reader, address) == ["AI-edited"]

    ids = sorted(one["id"] for one in author.call("GET", "/wp/v2/media")[1])
    findings = [author.call("GET", f"{ROUTE}/{id}")[1]["finding"] for id in ids]
    assert findings == [*["generated"] * 3, "edited", "generated", "nothing"]
    post = author.publish(f'[gallery ids="{",".join(map(str, ids))}"]')
    chosen = ["edited", *findings[1:-1]]
    assert labels_at(reader, f"/?p={post}") == [f"AI-{word}" for word in chosen]


@pytest.mark.parametrize("site", ["installed"], indirect=True)
def test_an_author_is_warned_of_unchecked_pictures_and_their_check_resumes(author, site, reader):
    page, files = author.page, six_pictures()
    names = "retouched.jpg", "exif.jpg", "camera.jpg"
    poster, featured, unused = imported(site, {name: files[name] for name in names})
    (lost,) = imported(site, {"lost.jpg": stripped_copy(1)})
    next(site.folder.glob("site/wp-content/uploads/**/lost.jpg")).unlink()
    notice = page.locator(".components-notice", has_text="checked for AI")

    with page.context.route("**/*.wasm*", lambda route: None):  # it never arrives
        editor = Editor(page)
        page.keyboard.type("/image")
        page.get_by_role("option", name="Image", exact=True).click()
        block = editor.canvas.locator("[data-type='core/image']")
        block.locator("input[type=file]").set_input_files(as_uploads(files)[1])
        expect(block.locator("img[src*=uploads]")).to_be_visible()
        expect_warning_before_publishing(page)
        address = editor.publish()
        page.goto("/wp-login.php")
    assert labels_at(reader, address) == []

    post = address.partition("=")[2]
    content = author.call("GET", f"/wp/v2/posts/{post}&context=edit")[1]["content"]["raw"]
    more = {"content": content + poster.video() + lost.image(), "featured_media": featured.id}
    author.call("POST", f"/wp/v2/posts/{post}", more)
    Editor(page, post)
    failure = "1 picture could not be checked for AI, so it has no label: lost.jpg."
    expect(notice).to_contain_text(failure, timeout=60_000)
    assert labels_at(reader, address) == ["AI-generated", "AI-generated", "AI-edited"]
    assert author.call("GET", ROUTE)[1] == {"unchecked": [unused.id], "failed": [lost.id]}
    assert not page.evaluate("wp.data.select('core/editor').isEditedPostDirty()")
    page.evaluate("""() => wp.data.dispatch("core/block-editor")
        .removeBlock(wp.data.select("core/block-editor").getBlockOrder().at(-1))""")
    expect(notice).to_be_hidden()


@pytest.mark.parametrize("site", ["installed"], indirect=True)
def test_one_button_checks_the_library_and_names_what_it_could_not(author, site):
    files = {n: data for n, data in six_pictures().items() if n in ("camera.jpg", "retouched.jpg")}
    files |= {f"{n}.jpg": stripped_copy(1) for n in ("cut", "huge", "lost")}
    # Both show that they have a signature, but not what it says.
    files["signed-cut.png"] = signed_by_peer(six_pictures()["diffusion.png"], "png")
    remote = "http://127.0.0.1:9/a.c2pa"
    files["signed-elsewhere.jpg"] = signed_by_peer(stripped_copy(2), remote=remote)[0]
    imported(site, files)
    (folder,) = {path.parent for path in site.folder.glob("site/wp-content/uploads/**/cut.jpg")}
    os.truncate(folder / "cut.jpg", 900)
    os.truncate(folder / "signed-cut.png", 500)
    os.truncate(folder / "huge.jpg", 2**28 + 1)
    (folder / "lost.jpg").unlink()

    page = author.page
    page.goto("/wp-admin/upload.php?mode=list&orderby=title&order=asc")
    library, answers = page.locator("aicpm-library"), page.locator("aicpm-picture [role=status]")
    expect(answers).to_have_text(["Not checked yet."] * 7)
    menu = page.locator("tr", has_text="retouched.jpg").get_by_label("Label that visitors see")
    menu.select_option("No label")
    start = library.get_by_role("button", name="Check pictures for AI")
    status = library.get_by_role("status")
    with page.context.route("**/aicpm-worker.js*", lambda route: route.abort()):
        start.click()
        expect(status).to_have_text("7 pictures could not be checked.", timeout=60_000)
    start.click()
    expect(library.get_by_role("progressbar")).to_be_visible()
    expect(status).to_have_text(
        "1 of 7 pictures says that AI made or edited it. 5 pictures could not be checked.",
        timeout=60_000,
    )
    failures = ["signed-elsewhere.jpg", "signed-cut.png", "lost.jpg", "huge.jpg", "cut.jpg"]
    expect(library.get_by_role("listitem")).to_contain_text(failures)
    causes = "Could not be checked: ", "over the limit of 268,435,456 bytes", "answered 404"
    unread = "Could not be checked: The file is cut short", "Could not be checked: "
    with page.context.new_page() as later:
        later.goto(page.url)
        stored = later.locator("aicpm-picture [role=status]")
        expect(stored).to_contain_text(["Nothing found.", *causes, "Edited with AI", *unread])
        expect(later.locator("tr", has_text="retouched.jpg").locator("select")).to_have_value(
            "none"
        )

    site.php("foreach (Aicpm\\pictures_with('not_checked') as $id) wp_delete_post($id, true);")
    for name, words in {
        "": "No picture is waiting for a check.",
        "camera.jpg": "No picture that was checked says that AI made or edited it.",
        "retouched.jpg": "The picture says that AI made or edited it.",
    }.items():
        if name:
            imported(site, {name: files[name]})
        start.click()
        expect(status).to_have_text(words, timeout=60_000)
