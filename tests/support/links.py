"""Signature links, written from the manual's description, and not by the package."""

import base64
import re
import zlib

from aicpm._readers.markdown import to_html
from tests.support.pages import PROVIDER, b64, html

NAMES = ("id", "provider_id", "model_id", "session_id", "timestamp", "key_id", "text_len")
MARKDOWN_LINK = re.compile(r"\[\[AI\]\]\((\S+?)\)")
ANSWER = """\
# The flood, day two

The river should peak on Tuesday, and it's "unlikely" to pass the old mark -- by a **wide** margin.

## What to do

- Move cars off the *lower* road.
- Keep a torch by the door.

| Gauge | Level |
|---|---|
| Mill | 2.4 m |
| Bridge | 1.9 m |

```sh
curl gauge.example/mill
echo done
```

Volunteers will open the school hall at seven.
"""


def fragment_of(body):
    return f"aicpm1.{b64(zlib.crc32(body).to_bytes(4, 'big') + body)}"


def body_of(chunk, flags="", provider=PROVIDER):
    parts = provider.public, chunk["chunk_hash_b64u"], chunk["sig_b64u"]
    fields = "\0".join([*(str(chunk[name]) for name in NAMES), flags])
    raw = b"".join(base64.urlsafe_b64decode(f"{part}==") for part in parts)
    return raw + bytes(16) + fields.encode()


def address(text, id="c1", flags="", provider=PROVIDER):
    fragment = fragment_of(body_of(provider.chunk(text, id), flags, provider))
    return f"https://{provider.id}/.well-known/aicpm/#{fragment}"


def anchor(href, label="[AI]"):
    return f'<a href="{href}">{label}</a>'


def link(text, id="c1", flags="", label="[AI]"):
    return anchor(address(text, id, flags), label)


def copy_from_a_chat(page, markdown):
    """Selects an answer as a chat renders it, and copies it with the keyboard."""
    page.set_content(html(to_html(markdown)))
    page.keyboard.press("Control+A")
    page.keyboard.press("Control+C")
