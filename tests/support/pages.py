"""A simulated provider and publisher. It shares no code with the package's signer."""

import base64
import hashlib
import json

import rfc8785
from nacl.signing import SigningKey

RIVER = "The river gauge at the old mill rose by two metres, and the lower road is not safe to use."
HALL = "Volunteers will open the school hall at seven, with blankets and hot drinks for everyone."


def b64(data):
    return base64.urlsafe_b64encode(data).rstrip(b"=").decode()


class Provider:
    def __init__(self, provider_id="provider.example", seed="first"):
        self.id = provider_id
        self.key = SigningKey(hashlib.sha256(seed.encode()).digest())
        self.public = b64(bytes(self.key.verify_key))
        self.entry = {"provider_id": provider_id, "key_id": "key-1", "public_key_b64u": self.public}

    def sign(self, message):
        return b64(self.key.sign(message).signature)

    def chunk(self, text, id="c1", *, over="metadata", locator=False, **fields):
        """`text` must be canonical already."""
        digest = hashlib.sha256(text.encode()).digest()
        chunk = {
            "id": id,
            "provider_id": self.id,
            "model_id": "model-1",
            "session_id": "session-1",
            "timestamp": "2026-06-01T12:00:00Z",
            "chunk_hash_b64u": b64(digest),
            "key_id": "key-1",
            "text_len": len(text),
            **fields,
        }
        if over == "payload":
            chunk["signed_payload"] = dict(chunk)
        message = digest if over == "hash" else rfc8785.dumps(chunk.get("signed_payload", chunk))
        chunk["sig_b64u"] = self.sign(message)
        if locator:
            chunk["extensions"] = {"locator": {"prefix": text[:32], "suffix": text[-32:]}}
        return chunk

    def trust(self, **key_fields):
        key = {"key_id": "key-1", "key": self.public, **key_fields}
        return {"version": 1, "providers": [{"provider_id": self.id, "keys": [key]}]}


PROVIDER = Provider()


def manifest(*chunks, providers=None, **fields):
    return {
        "aicpm_version": "0.1",
        "created_at": "2026-06-01T12:05:00Z",
        "providers": [PROVIDER.entry] if providers is None else providers,
        "chunks": list(chunks),
        **fields,
    }


def block(content):
    text = content if isinstance(content, str) else json.dumps(content).replace("<", "\\u003c")
    return f'<script type="application/aicpm+json">{text}</script>'


def html(body, head=""):
    return (
        '<!doctype html><html lang="en"><head><meta charset="utf-8"><title>Test</title>'
        f"{head}</head><body>{body}</body></html>"
    )


def page(body, *chunks, head="", **fields):
    return html(body, block(manifest(*chunks, **fields)) + head)


def mark(content, id="c1", tag="p"):
    return f'<{tag} data-aicpm-chunk="{id}">{content}</{tag}>'


def signed_page(text=RIVER, shown=None, head=""):
    return page(mark(shown or text), PROVIDER.chunk(text), head=head)
