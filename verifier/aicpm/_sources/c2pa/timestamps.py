"""RFC 3161 timestamps (15.8)."""

import hashlib
from collections.abc import Sequence
from datetime import datetime
from typing import Any, NamedTuple

from asn1crypto import cms, tsp

from aicpm._core.tasks import SignatureCheck, Task
from aicpm._sources.c2pa.certificates import TIME_STAMPING, Certificate, utc
from aicpm._sources.c2pa.outcomes import FailureError
from aicpm._sources.c2pa.paths import path_to_anchor, read_chain
from aicpm._sources.c2pa.public_keys import MalformedError, read_algorithm, reading_der
from aicpm._sources.c2pa.work import Work
from aicpm._sources.c2pa.x509_names import comparable

_SET_TAG = b"\x31"


class Timestamp(NamedTuple):
    """One whose signature holds, and which is about the right bytes."""

    time: datetime
    authority: str | None
    trusted: bool


class _Token(NamedTuple):
    time: datetime
    signer: Certificate
    certificates: list[Certificate]
    check: SignatureCheck | None


def read_timestamp(
    encoded: object, subjects: Sequence[bytes], anchors: Sequence[Certificate], work: Work
) -> Task[Timestamp | None]:
    """None if it is malformed or about none of `subjects`: a bad timestamp is only ignored."""
    try:
        with reading_der():
            token = _read(work.admit_der(encoded), subjects, work)
    except (MalformedError, FailureError):
        return None
    if not token.signer.is_valid_at(token.time) or not (yield from work.holds(token.check)):
        return None
    path = None
    if not token.signer.unfit_for(TIME_STAMPING):
        path = yield from path_to_anchor(
            token.signer, token.certificates, anchors, token.time, work
        )
    trusted = path is not None and all(link.is_valid_at(token.time) for link in path)
    return Timestamp(token.time, token.signer.common_name, trusted)


def _read(der: bytes, subjects: Sequence[bytes], work: Work) -> _Token:
    signed = _signed_data(der)
    content = signed["encap_content_info"]
    (signer_info,) = signed["signer_infos"]
    attributes_der = _SET_TAG + signer_info["signed_attrs"].dump()[1:]
    info_der = bytes(content["content"])
    info = tsp.TSTInfo.load(info_der)

    imprint = info["message_imprint"]
    imprint_hash = imprint["hash_algorithm"]["algorithm"].native
    signer_hash = signer_info["digest_algorithm"]["algorithm"].native
    attributes = {a["type"].native: a["values"] for a in signer_info["signed_attrs"]}
    if (
        content["content_type"].native != "tst_info"
        or attributes["content_type"].native != ["tst_info"]
        or attributes["message_digest"].native != [work.digest(signer_hash, [info_der])]
        or imprint["hashed_message"].native
        not in (work.digest(imprint_hash, [s]) for s in subjects)
    ):
        raise ValueError("the token is about other data")

    encoded = (c.chosen.dump() for c in signed["certificates"] if c.name == "certificate")
    certificates = read_chain(encoded, work)
    (signer, *_) = (c for c in certificates if _identifies(signer_info["sid"], c))
    _check_named_certificate(attributes, signer)
    algorithm = read_algorithm(signer_info["signature_algorithm"], signer_hash)
    check = signer.check_of(algorithm, attributes_der, signer_info["signature"].native)
    return _Token(utc(info["gen_time"].native), signer, certificates, check)


def _check_named_certificate(attributes: dict[str, Any], signer: Certificate) -> None:
    """RFC 3161 has the authority name its certificate. Clause 15.8 does not insist that it did."""
    for version in "signing_certificate", "signing_certificate_v2":
        for named in attributes.get(version, ()):
            first = named["certs"][0].native
            algorithm = first.get("hash_algorithm", {"algorithm": "sha1"})["algorithm"]
            if first["cert_hash"] != hashlib.new(algorithm, signer.der).digest():
                raise ValueError("the token names another certificate")


def _signed_data(der: bytes) -> Any:
    """`sigTst` holds a whole response, and `sigTst2` only its token."""
    try:
        return cms.ContentInfo.load(der)["content"]
    except ValueError:
        response = tsp.TimeStampResp.load(der)
    if response["status"]["status"].native not in ("granted", "granted_with_mods"):
        raise ValueError("the authority refused")
    return response["time_stamp_token"]["content"]


def _identifies(identifier: Any, certificate: Certificate) -> bool:
    if identifier.name == "subject_key_identifier":
        return bool(identifier.native == certificate.key_id)
    named = identifier.chosen
    if named["serial_number"].native != certificate.serial:
        return False
    issuer = named["issuer"]
    return issuer.dump() == certificate.issuer_der or comparable(issuer) == certificate.issuer
