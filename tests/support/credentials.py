"""Content Credentials for tests: from the two peers, and by hand for what they refuse to sign."""

import hashlib
import json
import uuid
from base64 import b64encode
from dataclasses import dataclass
from io import BytesIO

import c2pa
import c2patxt
import cbor2
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec, ed25519, utils
from PIL import Image

from tests.support.pki import DER, INTERMEDIATE, PEM, ROOT, SIGNER, issue, timestamp_token

GENERATED = "http://cv.iptc.org/newscodes/digitalsourcetype/trainedAlgorithmicMedia"
CREATED = {"actions": [{"action": "c2pa.created", "digitalSourceType": GENERATED}]}
BMFF_UUID = bytes.fromhex("d8fec3d61b0e483c92975828877ec481")
TEXT_SIGNER = issue("Text Signer", INTERMEDIATE, key=ed25519.Ed25519PrivateKey.generate())


def picture(kind="jpeg"):
    Image.linear_gradient("L").resize((24, 24)).convert("RGB").save(out := BytesIO(), kind)
    return out.getvalue()


def peer_context(anchors=ROOT.pem, **core):
    return c2pa.Context.from_dict(
        {
            "verify": {"remote_manifest_fetch": False, "ocsp_fetch": False},
            "core": core,
            "trust": {"trust_anchors": anchors.decode()},
            "builder": {"thumbnail": {"enabled": False}},
        }
    )


def peer_state(data, kind="jpeg"):
    return c2pa.Reader(kind, BytesIO(data), context=peer_context()).get_validation_state()


def peer_signer(party=SIGNER, algorithm="es256"):
    chain = b"".join(certificate.public_bytes(PEM) for certificate in party.chain)
    return c2pa.Signer.from_info(
        c2pa.C2paSignerInfo(algorithm.encode(), chain, party.key_pem, None)
    )


def peer_builder(intent=None, core=(), **definition):
    """`core` is the peer's settings of that name."""
    if intent is None:
        definition.setdefault("assertions", []).append({"label": "c2pa.actions", "data": CREATED})
    builder = c2pa.Builder(
        {"claim_generator_info": [{"name": "Peer", "version": "1"}], **definition},
        context=peer_context(**dict(core)),
    )
    if intent:
        builder.set_intent(c2pa.C2paBuilderIntent[intent])
    return builder


def signed_by_peer(data, kind="jpeg", party=SIGNER, algorithm="es256", remote=None, **options):
    """With a `remote` address, the store is not embedded but returned as well."""
    builder = peer_builder(**options)
    if remote:
        builder.set_remote_url(remote)
        builder.set_no_embed()
    manifests = builder.sign(peer_signer(party, algorithm), kind, BytesIO(data), out := BytesIO())
    return (out.getvalue(), manifests) if remote else out.getvalue()


def signed_text(text):
    signer = c2patxt.Signer(TEXT_SIGNER.key, tuple(TEXT_SIGNER.chain))
    return c2patxt.embed(text, signer, c2patxt.Disclosure("text/plain", min(c2patxt.MODEL_TYPES)))


def box(kind, payload):
    return (len(payload) + 8).to_bytes(4) + kind + payload


def super_box(kind, label, *children):
    description = (
        kind + bytes.fromhex("00110010800000aa00389b71") + b"\x03" + label.encode() + b"\0"
    )
    return box(b"jumb", box(b"jumd", description) + b"".join(children))


def reference(url, whole_box):
    return {"url": f"self#jumbf={url}", "hash": hashlib.sha256(whole_box[8:]).digest()}


def thumbnail(picture, name="c2pa.thumbnail.claim"):
    files = box(b"bfdb", b"\0image/jpeg\0"), box(b"bidb", picture)
    return WholeBox(super_box(b"file", name, *files))


class WholeBox(bytes):
    """An assertion that is not CBOR."""


def assertion_box(name, value):
    if isinstance(value, WholeBox):
        return value
    return super_box(b"cbor", name, box(b"cbor", cbor2.dumps(value)))


def pointer_to(name, value, manifest=None):
    """A hashed URI of an assertion, in this manifest or in another."""
    root = f"/c2pa/{manifest.label}/" if manifest else ""
    return reference(f"{root}c2pa.assertions/{name}", assertion_box(name, value))


@dataclass
class Built:
    label: str
    data: bytes
    signature: bytes

    def as_ingredient(self, **fields):
        return {
            "relationship": "parentOf",
            "activeManifest": reference(f"/c2pa/{self.label}", self.data),
            "claimSignature": reference(f"/c2pa/{self.label}/c2pa.signature", self.signature),
            "validationResults": {},
            **fields,
        }


def build(
    assertions,
    *,
    party=SIGNER,
    kind=b"c2ma",
    label=None,
    stamp=None,
    staples=(),
    undeclared=(),
    claim=(),
    algorithm=(-7, hashes.SHA256),
):
    """`stamp` is the arguments of `timestamp_token` after its data."""
    label = label or f"urn:c2pa:{uuid.uuid4()}"
    boxes = {name: assertion_box(name, value) for name, value in assertions.items()}
    declared = [
        reference(f"c2pa.assertions/{n}", b) for n, b in boxes.items() if n not in undeclared
    ]
    encoded = cbor2.dumps(
        {
            "instanceID": "xmp:iid:1",
            "claim_generator_info": {"name": "By hand"},
            "signature": f"self#jumbf=/c2pa/{label}/c2pa.signature",
            "alg": "sha256",
            "created_assertions": declared,
            **dict(claim),
        }
    )
    protected = cbor2.dumps(
        {1: algorithm[0], 33: [c.public_bytes(DER) for c in party.chain or [party.certificate]]}
    )
    der = party.key.sign(
        cbor2.dumps(["Signature1", protected, b"", encoded]), ec.ECDSA(algorithm[1]())
    )
    size = (party.key.curve.key_size + 7) // 8
    signature = b"".join(number.to_bytes(size) for number in utils.decode_dss_signature(der))
    headers = {"rVals": {"ocspVals": list(staples)}} if staples else {}
    if stamp:
        countersigned = cbor2.dumps(["CounterSignature", protected, b"", cbor2.dumps(signature)])
        headers["sigTst2"] = {"tstTokens": [{"val": timestamp_token(countersigned, *stamp)}]}
    cose = cbor2.dumps(cbor2.CBORTag(18, [protected, headers, None, signature]))
    signature_box = super_box(b"c2cs", "c2pa.signature", box(b"cbor", cose))
    parts = (
        super_box(b"c2as", "c2pa.assertions", *boxes.values()),
        super_box(b"c2cl", "c2pa.claim.v2", box(b"cbor", encoded)),
    )
    return Built(label, super_box(kind, label, *parts, signature_box), signature_box)


def store(*manifests):
    return super_box(b"c2pa", "c2pa", *(getattr(m, "data", m) for m in manifests))


def data_hash(data, *exclusions):
    ranges = (
        {"exclusions": [{"start": s, "length": n} for s, n in exclusions]} if exclusions else {}
    )
    return {"c2pa.hash.data": {"hash": hashlib.sha256(data).digest(), "pad": b"", **ranges}}


def sidecar_for(data, assertions=(), *earlier, **options):
    return store(
        *earlier,
        build({"c2pa.actions.v2": CREATED, **data_hash(data), **dict(assertions)}, **options),
    )


def embedded(before, after, wrap, *, hashed=None, more=(), further=lambda length: {}, **options):
    """`before + wrap(store) + after`, with the store's own place excluded from its hash.

    `further` gives other assertions, which may depend on the length of that place.
    """
    length = 0
    while True:
        binding = data_hash(
            before + after if hashed is None else hashed,
            (len(before), length),
            *((s + length, n) for s, n in more),
        )
        wrapped = wrap(
            store(build({"c2pa.actions.v2": CREATED, **binding, **further(length)}, **options))
        )
        if len(wrapped) == length:
            return before + wrapped + after
        length = len(wrapped)


def sidecar_with(binding):
    return store(build({"c2pa.actions.v2": CREATED, **binding}))


def c2pa_box(manifests):
    """As a BMFF file holds them."""
    return box(b"uuid", BMFF_UUID + bytes(4) + b"manifest\0" + bytes(8) + manifests)


def app11(data):
    return b"\xff\xeb" + (len(data) + 10).to_bytes(2) + b"JP\0\1\0\0\0\1" + data


def signed_jpeg(**options):
    return embedded(picture()[:2], picture()[2:], app11, **options)


def signed_html(source, **options):
    before, end, after = source.encode().partition(b"</head>")
    return embedded(
        before,
        end + after,
        lambda s: b'<script type="application/c2pa">%s</script>' % b64encode(s),
        **options,
    )


def outcome(report):
    return report["status"], report["c2pa"]["validation_state"], report["c2pa"]["failures"]


TRUSTED = "verified_manifest_intact", "Trusted", []
UNCHECKED = "partial_provenance", None, []


def tampered(*failures):
    return "manifest_tampered", "Invalid", list(failures)


def public_cases(folder):
    """Each public test file, its sidecar if it has one, and the state and failures to expect."""
    for name, seen in json.loads((folder / "expected.json").read_text())["files"].items():
        beside = folder / ("c2pa-rs/cloud_manifest.c2pa" if "cloud.jpg" in name else f"{name}.c2pa")
        expected = seen.get("validation_state"), seen.get("failures", [])
        if name == "c2pa-rs/no_alg.jpg":  # the peer raises an error; see docs/c2pa.md
            expected = "Invalid", ["algorithm.unsupported", "claimSignature.mismatch"]
        yield folder / name, beside if beside.exists() else None, expected
    media = folder.with_name("c2pa-media")
    for name, seen in json.loads((media / "expected.json").read_text()).items():
        yield media / name, None, (seen["validation_state"], seen["failures"])


def state_and_failures(report):
    section = report.get("c2pa", {})
    return section.get("validation_state"), section.get("failures", [])


def _prerelease():
    """Its claim hashes an assertion's content, where later ones hash the box."""
    listed = {"url": "self#jumbf=c2pa.assertions/a", "hash": hashlib.sha256(b"\1").digest()}
    claim = box(b"cbor", cbor2.dumps({"alg": "sha256", "assertions": [listed]}))
    assertions = super_box(b"c2as", "c2pa.assertions", assertion_box("a", 1))
    data = super_box(b"c2ma", "draft", assertions, super_box(b"c2cl", "c2pa.claim", claim))
    return Built("draft", data, b"")


PRERELEASE = _prerelease()
