"""Signed pages to measure on."""

import random
import string

import aicpm
from aicpm._sources.aicpm.link_format import Place, address_of

_SIGNER = aicpm.Signer(aicpm.SigningKey.generate(), provider_id="bench.example", key_id="key-1")


def records(count: int, seed: int = 0) -> list[aicpm.ChunkRecord]:
    """Chunks of 300 to 500 characters."""
    seeded = random.Random(seed)
    words = [
        "".join(seeded.choices(string.ascii_lowercase, k=seeded.randint(2, 9)))
        for _ in range(5_000)
    ]
    texts = (
        " ".join(seeded.choices(words, k=100))[: seeded.randint(300, 500)] + "."
        for _ in range(count)
    )
    return [_SIGNER.sign(text, model_id="bench-model") for text in texts]


def content(chunks: list[aicpm.ChunkRecord], *, markers: bool = True, lead: str = "") -> str:
    attributes = (f' data-aicpm-chunk="{chunk.id}"' if markers else "" for chunk in chunks)
    paragraphs = (
        f"<p{a}>{lead}{chunk.text}</p>\n" for a, chunk in zip(attributes, chunks, strict=True)
    )
    return f"<article>\n{''.join(paragraphs)}</article>{aicpm.manifest_block(chunks)}"


def linked(chunks: list[aicpm.ChunkRecord]) -> str:
    addresses = (address_of(chunk.to_dict(), Place()) for chunk in chunks)
    paragraphs = (
        f'<p>{chunk.text} <a href="{address}">[AI]</a></p>\n'
        for chunk, address in zip(chunks, addresses, strict=True)
    )
    return f"<article>\n{''.join(paragraphs)}</article>"


def page(body: str, head: str = "") -> str:
    return (
        f'<!doctype html><html><head><meta charset="utf-8">{head}</head><body>{body}</body></html>'
    )
