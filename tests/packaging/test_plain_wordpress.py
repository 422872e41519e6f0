"""Signature links need no plug-in."""

import aicpm
from tests.support import wordpress
from tests.support.browser import expect
from tests.support.generators import SIGNER
from tests.support.links import ANSWER, copy_from_a_chat


def test_an_answer_pasted_into_wordpress_is_verified(released, chromium):
    linked = SIGNER.sign_with_links(ANSWER, model_id="writer-large")
    with wordpress.running(released, "newer") as site:
        site.php("update_option('active_plugins', []);")
        author = wordpress.User(chromium, site.url, "author").page
        copy_from_a_chat(author, linked.text)
        editor = wordpress.Editor(author)
        editor.paste(None)
        expect(editor.canvas.get_by_text("Volunteers")).to_be_visible()
        source = author.request.get(editor.publish()).text()
        author.context.close()
    assert "aicpm+json" not in source
    chunks = aicpm.verify(source).chunks
    assert [chunk.state for chunk in chunks] == ["verified"] * len(linked.records)
    assert any(chunk.typeset for chunk in chunks)
