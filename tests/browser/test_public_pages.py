"""Paragraphs of real pages survive the tools that publishers run."""

import json
import re
import subprocess

import nh3
import pytest
from selectolax.lexbor import LexborHTMLParser

import aicpm
from aicpm._readers.html import parse_html, read_html
from tests.support.paths import ROOT, third_party
from tests.support.reports import states, verify

PAGES = ["blog-v8.html", "wikipedia-mozilla.html", "wikipedia-hermitian-matrix.html"]
SIGNER = aicpm.Signer(aicpm.SigningKey.generate(), provider_id="one.example", key_id="k")
MANIFEST = re.compile(r'<script type="application/aicpm\+json">(.*?)</script>')


def through(tool, *arguments):
    def run(source):
        command = [ROOT / "node_modules/.bin" / tool, *arguments]
        return subprocess.run(
            command, input=source, capture_output=True, text=True, check=True
        ).stdout

    return run


def sanitize(source):
    """Strips the markers and the manifest. It keeps what decides whether text is shown."""
    tags = nh3.ALLOWED_TAGS | {"annotation", "main", "section"}
    cleaned = nh3.clean(source, tags=tags, attributes={"*": {"style", "hidden"}})
    assert "aicpm" not in cleaned
    return cleaned


TOOLS = {
    "as embedded": str,
    "minified": through(
        "html-minifier-terser",
        "--collapse-whitespace",
        "--remove-comments",
        "--remove-attribute-quotes",
        "--remove-optional-tags",
        "--decode-entities",
    ),
    "formatted": through("prettier", "--parser=html", "--print-width=60", "--no-config"),
    "sanitized": sanitize,
}


@pytest.fixture(scope="module", params=PAGES)
def signed(request):
    source = third_party(f"pages/{request.param}").read_text()
    paragraphs = (
        read_html(parse_html(p.html)).canonical.text for p in LexborHTMLParser(source).css("p")
    )
    texts = [text for text in dict.fromkeys(paragraphs) if len(text) > 80][:40]
    result = aicpm.embed(source, [SIGNER.sign(text, model_id="m") for text in texts])
    assert (len(texts) >= 10, result.unplaced, result.unmarked) == (True, {}, [])
    return result.document.decode()


@pytest.mark.parametrize("tool", TOOLS)
def test_the_cli_and_the_browser_agree_that_it_is_verified(extension, server, signed, tool):
    manifest = MANIFEST.search(signed)
    output = TOOLS[tool](signed)
    detached = manifest[1] if tool == "sanitized" else None
    native = verify(output, media_type="html", manifest=detached)
    assert states(native) == ["verified"] * len(json.loads(manifest[1])["chunks"])

    served = output + (manifest[0] if detached else "")
    quiet = "default-src 'none'; style-src 'unsafe-inline'"
    url = server.add(served, content_type="text/html; charset=utf-8", content_security_policy=quiet)
    rendered = extension.report(extension.visit(url))
    assert states(rendered) == states(native)
    assert rendered["aicpm"]["summary"] == native["aicpm"]["summary"]
