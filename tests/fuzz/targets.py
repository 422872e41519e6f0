"""What `scripts/fuzz` feeds. A target may raise `InputError`, and nothing else."""

import json
from base64 import b64encode
from functools import partial
from zipfile import ZIP_STORED

import cbor2

import aicpm
from aicpm._cli.failing import Ruling
from aicpm._cli.formats import FORMATS
from aicpm._core.errors import InputError
from aicpm._core.media_types import SVG, by_signature
from aicpm._core.sections import SoftBinding
from aicpm._core.subject import Subject
from aicpm._core.trust import TrustStore
from aicpm._native.checking import Options, check
from aicpm._native.driver import run
from aicpm._native.inputs import Input
from aicpm._pipeline import answer_of, exhibits_of
from aicpm._publish.linking import without_links
from aicpm._sources.containers import pdf
from aicpm._sources.containers.dimensions import pixels_in
from aicpm._sources.labels import verify as labels
from aicpm._sources.originals.bindings import declared_in
from aicpm._sources.trstd.discovery import canonical_url
from aicpm._trust_store.edits import apply, listing, parse_store
from aicpm._trust_store.imports import import_edit
from tests.fuzz.streams import stream_targets
from tests.support import credentials as c2pa
from tests.support import identities, links
from tests.support.anchors import HEADERS, REAL_PROOF, ROOTED
from tests.support.desk import EXIF
from tests.support.documents import mail, word, zipped
from tests.support.labelled_pages import LABELLED_PAGES
from tests.support.labels import labelled_files
from tests.support.media import media, packed_pdf, signed_media
from tests.support.originals import WATERMARK_TRUST, marked, prose
from tests.support.pages import PROVIDER, RIVER, block, html, manifest, mark, page
from tests.support.paths import ANSWERS, CONFORMANCE
from tests.support.pki import SIGNER, anchors, day, ocsp_response
from tests.support.services import GENERATION, Invoance
from tests.support.typesetting import hinted, with_original

TRUST = anchors() | PROVIDER.trust() | Invoance().trust() | WATERMARK_TRUST
TRUST |= identities.TRUSTED_IDENTITIES
SIGNER_OF_TEXT = aicpm.Signer(aicpm.SigningKey.generate(), provider_id="abc", key_id="k")
NOTHING = aicpm.verify("Plain.")
RECORDS = [SIGNER_OF_TEXT.sign("b c", model_id="m")]


def verify(data, media_type=None, **options):
    report = aicpm.verify(data, media_type=media_type, trust=TRUST, **options).to_dict()
    json.dumps(
        [report, exhibits_of(aicpm.Report(report)), answer_of(aicpm.Report(report))],
        allow_nan=False,
        ensure_ascii=False,
    ).encode()
    return report


def signature_link(body):
    """The checksum is made to fit, so that mutations reach the fields behind it."""
    for fragment in links.fragment_of(body), f"aicpm1.{body.decode(errors='ignore')}":
        verify(f"<p>{RIVER} {links.anchor(f'#{fragment}')}".encode(), "html")


def linked_answer(data):
    source = data.decode(errors="ignore")
    stream = SIGNER_OF_TEXT.stream_with_links(model_id="m")
    pieces = (source[start : start + 7] for start in range(0, len(source), 7))
    streamed = "".join(stream.feed(piece).text for piece in pieces) + stream.finish().text
    for linked in streamed, SIGNER_OF_TEXT.sign_with_links(source, model_id="m").text:
        assert "".join(without_links(linked).split()) == "".join(without_links(source).split())


def signed_assertions(data):
    """The hashes and signature are made to fit, so that mutations reach the rules behind them."""
    try:
        assertions = {str(name): value for name, value in cbor2.loads(data, max_depth=20).items()}
        signed = c2pa.store(PARENT, c2pa.build(assertions, label="active"))
    except Exception:  # not a map that can be written again
        return
    options = Options(TrustStore(TRUST), manifest=signed, shows_place=True)
    checked = check(Input(c2pa.picture(), "a.jpg"), options)
    for shape in "json", "csv", "html":
        FORMATS[shape](options).entry("a.jpg", checked, Ruling(False, [])).encode()


def bmff_hash(data):
    try:
        signed = c2pa.sidecar_with({"c2pa.hash.bmff.v3": cbor2.loads(data, max_depth=20)})
    except Exception:  # not a value that can be written again
        return
    verify(media("mp4"), "mp4", manifest=signed)


def identity(data):
    """Its manifest is sound, so nothing in it may refuse the file or change the verdict."""
    try:
        signed = identities.sidecar(cbor2.loads(data, max_depth=20))
    except Exception:  # not a value that can be written again
        return
    keeps_its_verdict(signed)


def identity_credential(data):
    keeps_its_verdict(identities.sidecar(identities.aggregated(data)))


def keeps_its_verdict(signed):
    try:
        report = verify(identities.CONTENT, "txt", manifest=signed)
    except InputError as error:
        raise AssertionError("a broken identity must not refuse its file") from error
    assert report["c2pa"]["verdict"] == "trusted"


def find_labels(data):
    """Alone, so that no other reader's refusal keeps an input from these."""
    subject = Subject(by_signature(data) or SVG, data=data, media=data)
    try:
        run(labels.verify(subject, None, NOTHING))
    except InputError as error:
        raise AssertionError("a broken label must be only a warning") from error


def find_pdf_store(data):
    pdf.read(data)


def embed(data, media_type):
    result = aicpm.embed(data, RECORDS, media_type=media_type)
    assert aicpm.embed(result.document, RECORDS, media_type=media_type).document == result.document


def sign(data):
    text = data.decode(errors="ignore")
    aicpm.embed(text, SIGNER_OF_TEXT.sign_markdown(text, model_id="m"), media_type="md")


def trust(data):
    listing(apply(parse_store(json.dumps(TRUST)), {"action": "merge", "source": data}))


PARENT = c2pa.build({"c2pa.actions.v2": c2pa.CREATED}, label="parent")
BMFF_HASH = {
    "exclusions": [
        {"xpath": "/mdat", "subset": [{"offset": 16, "length": 0}]},
        {"xpath": "/moov/trak[1]/tkhd", "version": 0, "flags": b"\0\0\1", "exact": False},
        {"xpath": "/free", "length": 8, "data": [{"offset": 4, "value": b"free"}]},
    ],
    "merkle": [{"count": 6, "hashes": [b""], "fixedBlockSize": 1024, "variableBlockSizes": None}],
}
ASSERTIONS = [
    {
        "c2pa.metadata": EXIF,
        "c2pa.thumbnail.ingredient": {"data": b"picture"},
        "c2pa.ingredient": {"thumbnail": c2pa.pointer_to("c2pa.thumbnail.ingredient", {})},
    },
    {
        **c2pa.data_hash(b""),
        "c2pa.hash.data.part": {"hash": b""},
        "c2pa.hash.multi-asset": {
            "parts": [
                {
                    "location": place,
                    "hashAssertion": c2pa.pointer_to("c2pa.hash.data.part", {"hash": b""}),
                }
                for place in (
                    {"byteOffset": 0, "length": len(c2pa.picture())},
                    {"bmffBox": "/mpvd"},
                )
            ]
        },
    },
    {
        "c2pa.actions.v2": c2pa.CREATED | {"templates": [{"action": "*"}]},
        **c2pa.data_hash(b"", (2, 9)),
    },
    {
        "c2pa.hash.boxes": {
            "boxes": [
                {
                    "names": ["SOI"],
                    "hash": b"",
                    "exclusions": [{"start": 0, "length": 1, "boxIndex": 0}],
                }
            ]
        }
    },
    {
        "c2pa.ingredient.v3": PARENT.as_ingredient(
            validationResults={"activeManifest": {"failure": [{"code": "x"}]}}
        ),
        "c2pa.actions": {
            "actions": [
                {"action": "c2pa.opened", "parameters": {"ingredients": [{"url": "self#jumbf=x"}]}}
            ]
        },
        "c2pa.time-stamp": {"parent": b""},
        "c2pa.cloud-data": {"label": "x"},
    },
]
ARMOUR = (
    b"<!-- -----BEGIN C2PA MANIFEST----- data:application/c2pa;base64,%s "
    b"-----END C2PA MANIFEST----- -->\n"
)
INLINE = block(manifest(PROVIDER.chunk(RIVER, locator=True)))

# By name: the function, and its seed inputs.
TARGETS = {
    "link": (signature_link, [links.body_of(PROVIDER.chunk(RIVER), "sb\x000\x001\x00T")]),
    "linked-answer": (
        linked_answer,
        [links.ANSWER.encode(), b"1. a[^1]\n   ```\n   b\n   ```\n$$"],
    ),
    "html": (
        lambda d: verify(d, "html"),
        [*(p.read_bytes() for p in CONFORMANCE.glob("*.html")), c2pa.signed_html(html("a"))],
    ),
    "text": (
        verify,
        [
            f"{RIVER}\n{INLINE}".encode("utf-16"),
            c2pa.signed_text("a").encode(),
            html(c2pa.signed_text("a\nb")).encode(),
        ],
    ),
    "markdown": (
        lambda d: verify(d, "md"),
        [
            c2pa.embedded(b"", b"# a", lambda s: ARMOUR % b64encode(s)),
            f"*{RIVER}*\n\n{INLINE}".encode(),
        ],
    ),
    "sign": (sign, [path.read_bytes() for path in ANSWERS.glob("*.md")]),
    "hints": (
        lambda d: verify(d, "html"),
        [
            page(
                mark("It’s <s>a</s> – ½") + "<p>It’s so",
                hinted("It's ~~a~~ -- 1/2"),
                with_original("It's not so", "c2"),
            ).encode()
        ],
    ),
    "feed": (
        lambda d: verify(d, "rss"),
        [
            f"<rss><item><description><![CDATA[{RIVER}{INLINE}]]></description></item></rss>".encode()
        ],
    ),
    "json": (
        lambda d: verify(d, "json", content=b"{}"),
        [
            json.dumps(v).encode()
            for v in (
                Invoance().record,
                {"_ai_provenance": GENERATION, "1": 1.0},
                manifest(PROVIDER.chunk("a") | {"text": "a"}),
            )
        ],
    ),
    "images": (
        verify,
        [c2pa.signed_jpeg(), *(c2pa.signed_by_peer(c2pa.picture(k), k) for k in ("png", "webp"))],
    ),
    **{
        kind: (partial(verify, media_type=kind), [signed_media(kind), *more])
        for kind, more in {
            "gif": [
                c2pa.signed_by_peer(media("gif"), "gif", core={"prefer_compress_manifests": True})
            ],
            "tiff": [],
            "svg": [],
            "wav": [signed_media("avi")],
            "mp3": [],
            "mp4": [signed_media("avif")],
        }.items()
    },
    "labels": (find_labels, [data for data, *_ in labelled_files().values()]),
    "page-labels": (
        lambda d: verify(d, "html"),
        [html(body, head).encode() for head, body, *_ in LABELLED_PAGES.values()],
    ),
    "docx": (lambda d: verify(word(d.decode(errors="ignore")), "docx"), [b"<w:p><w:r/></w:p>"]),
    "zip": (
        lambda d: verify(d, "epub"),
        [c2pa.signed_by_peer(zipped({"a": "b", "c/": ""}, ZIP_STORED), "epub")],
    ),
    "mail": (lambda d: verify(d, "eml"), [bytes(mail("a", "<p>b", {"c.aicpm.json": "{}"}))]),
    "dimensions": (pixels_in, [c2pa.picture(kind) for kind in ("jpeg", "png", "webp")]),
    "pdf-store": (find_pdf_store, [signed_media("pdf"), packed_pdf()]),
    "bmff-hash": (bmff_hash, [cbor2.dumps(BMFF_HASH)]),
    **stream_targets(verify),
    "store": (
        lambda d: verify(b"a", "txt", manifest=d),
        [c2pa.sidecar_for(b"a", stamp=[day(-1)], staples=[ocsp_response(SIGNER, -2)])],
    ),
    "assertions": (signed_assertions, [cbor2.dumps(value) for value in ASSERTIONS]),
    "identity": (
        identity,
        [cbor2.dumps(identities.certified(stamp=day(-1))), cbor2.dumps(identities.aggregated())],
    ),
    "identity-credential": (identity_credential, [identities.credential()]),
    "did-document": (
        lambda d: listing(apply(TRUST, import_edit(d, "identity-issuer"))),
        [json.dumps(identities.did_document("did:web:a.example")).encode()],
    ),
    "embed-html": (
        lambda d: embed(d, "html"),
        [b"<head></head><p>a <b>b</b>&#32;c<svg><a/></svg><table><td>d"],
    ),
    "embed-markdown": (
        lambda d: embed(d, "md"),
        [b"- a *b* c\n\n|b c|\n|-|\n", b"b\n\n```\nc\n```\n"],
    ),
    "proof": (lambda d: verify(ROOTED, proof=d, block_headers=HEADERS), [REAL_PROOF]),
    "watermark": (lambda d: verify(d, "html"), [f"<p>a<p>{marked(prose(1))}<p>b".encode()]),
    "soft-binding": (
        lambda d: declared_in([SoftBinding(alg="io.iscc.v0", values=[d.hex()])]),
        [b"ISCC:EEAYYNMFG5XOELK2", b"\x20\x07" + bytes(32)],
    ),
    "trust": (
        trust,
        [
            json.dumps(
                TRUST | {"trstd_authorities": [{"domain": "a.b", "jwksUrl": "https://a"}]}
            ).encode()
        ],
    ),
    "url": (lambda d: canonical_url(d.decode(errors="replace")), [b"https://u@[::1]:443/%7e?q#f"]),
}


def feed(name, data):
    try:
        TARGETS[name][0](data)
    except InputError:
        return "refused"
    return "handled"
