"""Hostile inputs. Run as a program, it verifies one under a cap on memory and processor time."""

import resource
import sys
import zlib
from io import BytesIO

from tests.support.pages import PROVIDER, block, html, manifest, mark, page
from tests.support.typesetting import hinted, with_original

CHUNK = PROVIDER.chunk("Signed words.")
MDAT = [{"xpath": "/mdat"}]


def chunks(count, **fields):
    return [
        CHUNK | {"id": f"c{n}"} | {k: make(n) for k, make in fields.items()} for n in range(count)
    ]


def brotli_bomb():
    import brotli

    from tests.support.credentials import box, store, super_box

    return store(
        super_box(b"c2cm", "a", box(b"brob", brotli.compress(bytes(200 << 20), quality=1)))
    )


def bmff(exclusions, **fields):
    from tests.support.credentials import box, c2pa_box, sidecar_with

    manifests = sidecar_with({"c2pa.hash.bmff.v3": {"exclusions": exclusions, **fields}})
    return box(b"ftyp", b"isom") + c2pa_box(manifests) + box(b"mdat", b"") * 5_000


def nested_markers(body):
    entries = chunks(1_000, extensions=lambda _: hinted("a")["extensions"])
    return page("".join(f'<span data-aicpm-chunk="{c["id"]}">' for c in entries) + body, *entries)


def pdf(pages=1, content=b"", forms=0):
    from pypdf import PdfWriter
    from pypdf.generic import DictionaryObject, NameObject, StreamObject

    def stream(data, resources=None):
        made = StreamObject()
        made._data = zlib.compress(data)
        made[NameObject("/Filter")] = NameObject("/FlateDecode")
        if resources is not None:
            made.update(
                {NameObject("/Subtype"): NameObject("/Form"), NameObject("/Resources"): resources}
            )
        return writer._add_object(made)

    writer = PdfWriter()
    resources = DictionaryObject({NameObject("/Font"): DictionaryObject()})
    for _ in range(forms):
        named = DictionaryObject({NameObject("/F"): stream(content, resources)})
        resources = DictionaryObject({NameObject("/XObject"): named})
    for _ in range(pages):
        writer.add_blank_page(9, 9).update(
            {NameObject("/Contents"): stream(content), NameObject("/Resources"): resources}
        )
    writer.write(out := BytesIO())
    return out.getvalue()


def c2pa(name):
    from tests.support import credentials as c
    from tests.support.pki import ROOT, issue

    def nested(depth):
        return c.super_box(b"c2ma", "x", nested(depth - 1)) if depth else b""

    def with_claim(data):
        return c.store(
            c.super_box(b"c2ma", "x", c.super_box(b"c2cl", "c2pa.claim.v2", c.box(b"cbor", data)))
        )

    def long_chain():
        party = ROOT
        for number in range(20):
            party = issue(f"CA {number}", party, ca=True)
        return c.sidecar_for(b"", party=party)

    def repeated_hashing():
        large = c.super_box(b"cbor", "x", c.box(b"cbor", bytes(2**20)))
        built = c.build(
            {"x": bytes(2**20)},
            claim={"gathered_assertions": [c.reference("c2pa.assertions/x", large)] * 9_000},
        )
        return c.store(built)

    return {
        "jumbf depth": lambda: c.store(nested(40)),
        "jumbf boxes": lambda: c.store(c.box(b"free", b"") * 500_000),
        "cbor depth": lambda: with_claim(b"\x81" * 100_000),
        "cbor items": lambda: with_claim(b"\x9f" + b"\x80" * 2_000_000),
        "cbor length": lambda: with_claim(b"\x5b" + b"\x7f" * 8),
        "certificates": long_chain,
        "ingredients": lambda: c.sidecar_for(
            b"", {f"c2pa.ingredient__{n}": {} for n in range(1_001)}
        ),
        "hashing": repeated_hashing,
        "wrappers": lambda: html(f"<p>{c.signed_text('x')}" * 201),
    }[name]()


# By name: the media type, how to make the input, and what the outcome must mention.
CASES = {
    "document bytes": ("html", lambda: bytes(64 * 2**20 + 1), "bytes in a document"),
    "text length": ("txt", lambda: "a" * 16_000_001, "characters of text"),
    "combining marks": ("html", lambda: "a" + "\u0301\u0323" * 500_000, "combining marks"),
    "disguised marks": ("html", lambda: "a" + "\u0f73\u0301" * 500_000, "combining marks"),
    "element depth": ("html", lambda: "<div>" * 500_000, "nested elements"),
    "ignored end tags": (
        "html",
        lambda: "<span><div></span><!--</div>-->" * 200_000,
        "nested elements",
    ),
    "deep and long": ("html", lambda: "<div>" * 1_900 + "<p>" * 2_000_000, "steps of HTML"),
    "reopened formatting": (
        "html",
        lambda: "<p>" + "".join(f"<b a={n}>" for n in range(1_500)) + "<p>x" * 50_000,
        "steps of HTML",
    ),
    "attributes": (
        "html",
        lambda: f"<p {' '.join(f'a{n}' for n in range(300_000))}>",
        "attributes on",
    ),
    "gathered attributes": (
        "html",
        lambda: "".join(f"<body a{n}>" for n in range(300_000)),
        "attributes on",
    ),
    "nested style": ("html", lambda: f"<p style='display:{'(' * 90_000}'>", "No manifest"),
    "unclosed meta": ("html", lambda: "<meta a='" * 300_000 + "<!--" * 300_000, "attributes on"),
    "markers": ("html", lambda: page(mark("x", tag="i") * 200_001, CHUNK), "marked elements"),
    "manifest bytes": ("html", lambda: html("", block(" " * (16 * 2**20 + 1))), "bytes of AICPM"),
    "json depth": ("html", lambda: html("", block('{"a":' * 500_000)), "nesting in JSON"),
    "chunks": ("html", lambda: page("", *[{}] * 25_001), "chunks in a manifest"),
    "keys": ("html", lambda: page("", providers=[PROVIDER.entry] * 10_001), "keys in a manifest"),
    "one id, many claims": (
        "html",
        lambda: page(mark("x") * 50_000, *[CHUNK] * 10_000),
        "duplicate_id",
    ),
    "nested markers": (
        "html",
        lambda: page(
            "".join(f"<div data-aicpm-chunk=c{n}>" for n in range(1_500)) + "word " * 800_000,
            *chunks(1_500),
        ),
        "hashed at markers",
    ),
    "many lengths": (
        "html",
        lambda: page("<p>a" * 100_000, *chunks(5_000, text_len=lambda n: 2 * n + 1)),
        "search_budget",
    ),
    "common prefixes": (
        "txt",
        lambda: (
            "a" * 2_000_000
            + block(
                manifest(
                    *chunks(
                        2_000,
                        extensions=lambda n: {
                            "locator": {"prefix": f"{'a' * 27}{n:05}", "suffix": "a"}
                        },
                    )
                )
            )
        ),
        "text_not_found",
    ),
    "many occurrences": (
        "html",
        lambda: page("<p>Signed words." * 20_000, *chunks(5_000)),
        "occurrences of chunks",
    ),
    "markdown depth": ("md", lambda: "> " * 10_000 + "hidden", "nested blocks"),
    "markdown markup": ("md", lambda: "*a" * 2_000_000, "markup characters"),
    "markdown brackets": (
        "md",
        lambda: "[a](<" * 20_000 + "[" * 10_000 + "*_" * 10_000,
        "No manifest",
    ),
    "markdown table": (
        "md",
        lambda: "|a" * 5_000 + "\n" + "|-" * 5_000 + "\n" + "a\n" * 5_000,
        "No manifest",
    ),
    "unclosed blocks": (
        "txt",
        lambda: "<script type=application/aicpm+json " * 200_000,
        "No manifest",
    ),
    "pdf pages": ("pdf", lambda: pdf(2_001), "pages in a PDF"),
    "pdf content": ("pdf", lambda: pdf(content=b" " * 40_000_000), "drawing instructions"),
    "quotation marks": ("html", lambda: page("’a" * 7_000_000, hinted("'a b")), "plain form"),
    "spellings": (
        "html",
        lambda: page(
            "<p>ab</p>" * 100_000,
            *(
                c | {"text_len": 2}
                for c in chunks(
                    20_000,
                    extensions=lambda n: {
                        "spelling": {"plain": 1, "edits": [[0, 1, chr(0x4E00 + n)]]}
                    },
                )
            ),
        ),
        "bytes hashed",
    ),
    "signs under many chunks": (
        "html",
        lambda: nested_markers("<s>a</s> <input type=checkbox><b style='order:1'>b</b> " * 20_000),
        "plain form",
    ),
    "a diff of repeats": (
        "html",
        lambda: page(
            mark("x " + "a b " * 100_000 + "y"), with_original("z " + "b a a " * 60_000 + "w")
        ),
        "differs from its signed original",
    ),
    "oddities deep down": (
        "html",
        lambda: page("<div>" * 1_000 + "<desc></desc>" * 50_000, CHUNK),
        "not in the document",
    ),
    "image segments": (
        "jpg",
        lambda: b"\xff\xd8" + b"\xff\xd0" * 2_000_000,
        "in a media file",
    ),
    "film boxes": ("mp4", lambda: b"\0\0\0\x08free" * 2_000_000, "in a media file"),
    "sound chunks": ("wav", lambda: b"RIFF\0\0\0\0WAVE" + bytes(20_000_000), "in a media file"),
    "tiff tags": (
        "tif",
        lambda: b"II+\0\x08\0\0\0\x10" + bytes(7) + b"\1" * 20_000_000,
        "in a media file",
    ),
    "gif blocks": (
        "gif",
        lambda: b"GIF89a" + bytes(7) + b"\x21\xfe" + b"\1" * 20_000_000,
        "sub-blocks",
    ),
    "svg elements": ("svg", lambda: b"<c2pa:manifest " * 2_000_000, "No manifest"),
    "pdf objects": (
        "pdf",
        lambda: b"%PDF-C2PA_Manifest " + b"1 0 obj endobj " * 1_100_000,
        "objects and references",
    ),
    "brotli": ("c2pa", brotli_bomb, "bytes decompressed"),
    "box paths": ("mp4", lambda: bmff([{"xpath": "/skip"}] * 2_000), "steps to find the boxes"),
    "merkle leaves": (
        "mp4",
        lambda: bmff(MDAT, merkle=[{"count": 10**9, "hashes": [b""]}]),
        "Merkle tree",
    ),
    "jumbf depth": ("c2pa", lambda: c2pa("jumbf depth"), "nesting in JUMBF"),
    "jumbf boxes": ("c2pa", lambda: c2pa("jumbf boxes"), "JUMBF boxes"),
    "cbor depth": ("c2pa", lambda: c2pa("cbor depth"), "nesting in CBOR"),
    "cbor items": ("c2pa", lambda: c2pa("cbor items"), "CBOR items"),
    "cbor length": ("c2pa", lambda: c2pa("cbor length"), "claim.cbor.invalid"),
    "certificates": ("c2pa", lambda: c2pa("certificates"), "certificates in a chain"),
    "ingredients": ("c2pa", lambda: c2pa("ingredients"), "ingredients in a C2PA"),
    "hashing": ("c2pa", lambda: c2pa("hashing"), "bytes hashed for"),
    "wrappers": ("html", lambda: c2pa("wrappers"), "text wrappers"),
}

if __name__ == "__main__":
    import aicpm

    media_type, make, _ = CASES[sys.argv[1]]
    data = make()
    resource.setrlimit(resource.RLIMIT_DATA, (2**30, 2**30))
    resource.setrlimit(resource.RLIMIT_CPU, (40, 40))
    try:
        report = aicpm.verify(data, media_type=media_type).to_dict()
        print(
            report["developer_explanation"], {c["explanation"] for c in report["aicpm"]["chunks"]}
        )
    except aicpm.LimitError as error:
        print(error)
