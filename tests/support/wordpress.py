"""A real WordPress with the plug-in's zip, and its users."""

import json
import re
import tempfile
from contextlib import contextmanager
from html import escape
from pathlib import Path

import pytest

import aicpm
from aicpm._core import b64
from aicpm._publish.records import write_records
from aicpm._readers.html import parse_html, read_html
from tests.support.browser import expect
from tests.support.generators import SIGNER
from tests.support.installed import attempt, run
from tests.support.paths import ROOT

SCRIPT = ROOT / "scripts/wordpress"

SKIP_WELCOME = "(scope) => wp.data.dispatch('core/preferences').set(scope, 'welcomeGuide', false)"
CALL = """async ([method, route, body, nonce]) => {
    const headers = {"content-type": "application/json"};
    if (nonce) headers["x-wp-nonce"] = await (await fetch("/wp-admin/admin-ajax.php?action=rest-nonce")).text();
    const reply = await fetch(`/?rest_route=${route}`, {method, headers, body: body && JSON.stringify(body)});
    return [reply.status, await reply.json()];
}"""  # noqa: E501
PASTE = """(target, html) => {
    const {ClipboardEvent, DataTransfer} = target.ownerDocument.defaultView;
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/html", html);
    clipboardData.setData("text/plain", "plain");
    target.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true, cancelable: true}));
}"""  # noqa: E501
SAVE = """async (action) => {
    await wp.data.dispatch("core/editor")[action]();
    if (wp.data.select("core/editor").didPostSaveRequestFail()) throw "not saved";
    return wp.data.select("core/editor").getCurrentPostId();
}"""


def signed(*texts, model="m"):
    return write_records(SIGNER.sign(text, model_id=model) for text in texts).decode()


def paragraph(html):
    return f"<!-- wp:paragraph -->\n<p>{html}</p>\n<!-- /wp:paragraph -->"


def marked(text, *shown, model="m", chunk_id=None):
    """The editor's marks for a new record of `text`, around each of `shown`."""
    record = SIGNER.sign(text, model_id=model, chunk_id=chunk_id).to_dict()
    del record["text"]
    mark = b64.encode_url(json.dumps(record).encode())
    span = f'<span class="aicpm-passage" data-aicpm-signed="{mark}">{{}}</span>'
    return [span.format(part) for part in shown or [escape(text, quote=False)]]


class User:
    def __init__(self, chromium, url, name=None):
        self.page = chromium.new_context(base_url=url).new_page()
        self.page.on("dialog", lambda dialog: dialog.accept())
        if name:
            self.page.request.get("/wp-login.php")
            self.page.request.post(
                "/wp-login.php", form={"log": name, "pwd": "test"}, max_redirects=0
            )
        self.page.goto("/wp-login.php")

    def call(self, method, route, body=None, *, nonce=True):
        return self.page.evaluate(CALL, [method, route, body, nonce])

    def attach(self, post, records, **options):
        return self.call("POST", f"/aicpm/v1/posts/{post}/records", {"records": records}, **options)

    def publish(self, *paragraphs, records=None, kind="posts", **fields):
        content = "\n\n".join(text if "<!--" in text else paragraph(text) for text in paragraphs)
        fields |= {"title": "News", "content": content, "status": "publish"}
        post = self.call("POST", f"/wp/v2/{kind}", fields)[1]["id"]
        assert not records or self.attach(post, records)[0] == 200
        return post


class Site:
    def __init__(self, folder, url, version):
        self.folder, self.url, self.version = folder, url, version

    def php(self, code, *arguments):
        """Runs inside WordPress, with `arguments` from `$argv[1]` on."""
        start = f'$_SERVER["HTTP_HOST"] = "localhost"; require "{self.folder}/site/wp-load.php";'
        return run("php", "-r", start + code, "--", *arguments)


@contextmanager
def running(released, version):
    with tempfile.TemporaryDirectory() as short_enough_for_a_socket:
        folder = Path(short_enough_for_a_socket, "wp")
        (plugin,) = released.glob("aicpm-wordpress-*.zip")
        started = attempt(SCRIPT, "start", folder, plugin, env={"WORDPRESS": version})
        if started.returncode == 3:
            pytest.skip(started.stderr.strip())
        assert started.returncode == 0, started.stderr
        try:
            yield Site(folder, started.stdout.strip(), version)
        finally:
            log = (folder / "debug.log").read_text() if (folder / "debug.log").exists() else ""
            run(SCRIPT, "stop", folder)
            run("flock", "--wait", "30", folder / "db/aria_log_control", "true")
    assert "plugins/aicpm" not in log


def manifests_at(reader, address):
    source = reader.request.get(address).text()
    return re.findall(r'<script type="application/aicpm\+json">(.*?)</script>', source)


def verified_at(reader, address):
    """The words of the verified passages, with the keyboard's punctuation."""
    source = reader.request.get(address).text()
    text = read_html(parse_html(source)).canonical.text.translate({0x2019: "'"})
    chunks = [chunk for chunk in aicpm.verify(source).chunks if chunk.state == "verified"]
    return {text[start:end].replace("\u2014", "--") for c in chunks for start, end in c.ranges}


class Editor:
    """The block editor, with the panel open."""

    def __init__(self, page, post=None):
        self.page = page
        page.goto("/wp-admin/" + (f"post.php?action=edit&post={post}" if post else "post-new.php"))
        page.wait_for_function("wp.data.select('core/editor').getCurrentPostId()")
        page.evaluate(SKIP_WELCOME, "core/edit-post")
        expect(page.locator("iframe[name=editor-canvas], .editor-post-title").first).to_be_visible()
        is_framed = page.locator("iframe[name=editor-canvas]").count()
        self.canvas = page.frame_locator("iframe[name=editor-canvas]") if is_framed else page
        self.panel = page.locator(".aicpm-panel")
        if not post:
            self.canvas.get_by_role("textbox", name="Add title").fill("Floods")
            page.keyboard.press("Enter")
            expect(self.canvas.locator("p[data-type]")).to_be_focused()

    def paste(self, passages):
        self.page.keyboard.press("Control+V")
        if passages:
            expect(self.page.locator(".components-snackbar")).to_contain_text(f"{passages} signed")
            self.page.evaluate("wp.data.dispatch('core/notices').removeNotice('aicpm-success')")

    def paste_at_once(self, html):
        """Without the system's clipboard, which takes a second to fill."""
        self.canvas.locator(":focus").evaluate(PASTE, html)

    def save(self, action="savePost"):
        """Without waiting for any check. Returns the post's id."""
        return self.page.evaluate(SAVE, action)

    def put_caret(self, words, key="End"):
        self.canvas.locator("[data-type]", has_text=words).last.click()
        self.page.keyboard.press(f"Control+{key}")

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def open_panel(self, name="AI provenance"):
        self.page.locator(".interface-complementary-area-header").get_by_text("Post").last.click()
        title = self.page.get_by_role("button", name=name)
        if title.get_attribute("aria-expanded") == "false":
            title.click()
        return self.panel

    def expect_states(self, *states):
        expect(self.open_panel().locator("li strong")).to_have_text(list(states))

    def publish(self):
        """Returns the post's address."""
        self.page.wait_for_function("!wp.data.select('core/editor').isPostSavingLocked()")
        return self.page.evaluate("""async () => {
            wp.data.dispatch("core/editor").editPost({status: "publish"});
            await wp.data.dispatch("core/editor").savePost();
            const post = wp.data.select("core/editor");
            if (!post.didPostSaveRequestSucceed() || post.isEditedPostDirty()) throw "not saved";
            return `/?p=${post.getCurrentPostId()}`;
        }""")
