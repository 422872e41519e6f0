"""OCSP: whether a certificate had been revoked when it signed (15.9)."""

import hashlib
from collections.abc import Iterable
from contextlib import suppress
from datetime import datetime, timedelta
from typing import Any, Literal, NamedTuple

from asn1crypto import ocsp

from aicpm._core import limits
from aicpm._core.http import describe, fetch
from aicpm._core.subject import Policy
from aicpm._core.tasks import HttpFailure, HttpRequest, Task
from aicpm._sources.c2pa.certificates import OCSP_SIGNING, Certificate, utc
from aicpm._sources.c2pa.paths import issuer_of, read_chain
from aicpm._sources.c2pa.public_keys import Algorithm, MalformedError, read_algorithm, reading_der
from aicpm._sources.c2pa.work import HASHES, Work

Revocation = Literal["good", "revoked", "unknown"]

_CLOCK_SKEW = timedelta(minutes=5)
_DEFAULT_LIFETIME = timedelta(hours=24)


class Question(NamedTuple):
    certificate: Certificate
    issuer: Certificate
    now: datetime
    attested: datetime | None
    """The time of signing, if a trusted timestamp gives it."""


class _Answer(NamedTuple):
    revoked_at: datetime | None
    this_update: datetime
    next_update: datetime
    produced_at: datetime
    responders: list[Certificate]
    signed: tuple[Algorithm | None, bytes, bytes]


def status_from(responses: Iterable[object], question: Question, work: Work) -> Task[Revocation]:
    """At the time of signing. A revocation in any response outweighs a clean bill in another."""
    answers = yield from _answers(responses, question, work)
    if any(_shows_revocation(answer, question) for answer in answers):
        return "revoked"
    return "good" if any(_is_timely(answer, question) for answer in answers) else "unknown"


def stapled_status(responses: Iterable[object], question: Question, work: Work) -> Task[Revocation]:
    """For a signer, any stapled revocation counts, and "good" only with a trusted time (15.9.1).

    Without that time, the signer could have kept a clean bill from before its revocation.
    """
    answers = yield from _answers(responses, question, work)
    if any(answer.revoked_at for answer in answers):
        return "revoked"
    is_good = question.attested and any(_is_timely(answer, question) for answer in answers)
    return "good" if is_good else "unknown"


def responders_in(responses: Iterable[object], work: Work) -> list[Certificate]:
    found = []
    for encoded in responses:
        with suppress(MalformedError), reading_der():
            basic = ocsp.OCSPResponse.load(work.admit_der(encoded)).basic_ocsp_response
            found += _certificates(basic, work)
    return found


def ask_responder(question: Question, policy: Policy, work: Work) -> Task[tuple[Revocation, str]]:
    """The status, and why it is unknown if it is."""
    if not question.certificate.ocsp_urls:
        return "unknown", "the certificate names no OCSP responder"
    identifier = {"hash_algorithm": {"algorithm": "sha1"}, **_identity(question, "sha1")}
    body = ocsp.OCSPRequest({"tbs_request": {"request_list": [{"req_cert": identifier}]}}).dump()
    headers = {"content-type": "application/ocsp-request"}
    request = HttpRequest(
        question.certificate.ocsp_urls[0], "POST", headers, body, limits.DER_BYTES
    )
    reply = yield from fetch(request, policy)
    if isinstance(reply, HttpFailure) or reply.status != 200:
        return "unknown", f"the OCSP responder gave no answer: {describe(reply)}"
    status = yield from status_from([reply.body], question, work)
    return status, "the OCSP responder's answer is not usable" if status == "unknown" else ""


def _answers(responses: Iterable[object], question: Question, work: Work) -> Task[list[_Answer]]:
    answers = []
    for encoded in responses:
        try:
            with reading_der():
                answer = _read(work.admit_der(encoded), question, work)
        except MalformedError:
            continue
        if answer and (yield from _is_authorized(answer, question.issuer, work)):
            answers.append(answer)
    return answers


def _identity(question: Question, hash_name: str) -> dict[str, Any]:
    return {
        "issuer_name_hash": hashlib.new(hash_name, question.certificate.issuer_der).digest(),
        "issuer_key_hash": hashlib.new(hash_name, question.issuer.key_bits).digest(),
        "serial_number": question.certificate.serial,
    }


def _read(der: bytes, question: Question, work: Work) -> _Answer | None:
    response = ocsp.OCSPResponse.load(der)
    if response["response_status"].native != "successful":
        return None
    basic = response.basic_ocsp_response
    data = basic["tbs_response_data"]
    signed = read_algorithm(basic["signature_algorithm"]), data.dump(), basic["signature"].native
    produced_at = utc(data["produced_at"].native)
    for single in data["responses"]:
        named, status = single["cert_id"].native, single["cert_status"]
        hash_name = named.pop("hash_algorithm")["algorithm"]
        if hash_name not in ("sha1", *HASHES) or dict(named) != _identity(question, hash_name):
            continue
        if status.name == "unknown":
            return None
        is_revoked = (
            status.name == "revoked" and status.native["revocation_reason"] != "remove_from_crl"
        )
        return _Answer(
            utc(status.native["revocation_time"]) if is_revoked else None,
            utc(single["this_update"].native),
            utc(single["next_update"].native or produced_at + _DEFAULT_LIFETIME),
            produced_at,
            _certificates(basic, work),
            signed,
        )
    return None


def _certificates(basic: Any, work: Work) -> list[Certificate]:
    return read_chain((certificate.dump() for certificate in basic["certs"] or ()), work)


def _is_authorized(answer: _Answer, issuer: Certificate, work: Work) -> Task[bool]:
    """Signed by the issuer, or by a responder that the issuer appointed (RFC 6960, 4.2.2.2)."""
    for responder in answer.responders:
        if (
            responder.purposes >= OCSP_SIGNING
            and responder.is_valid_at(answer.produced_at)
            and (yield from work.holds(responder.check_of(*answer.signed)))
            and (yield from issuer_of(responder, [issuer], work))
        ):
            return True
    return (yield from work.holds(issuer.check_of(*answer.signed)))


def _shows_revocation(answer: _Answer, question: Question) -> bool:
    """Only a trusted timestamp can show that the signature came before the revocation."""
    if answer.revoked_at is None:
        return False
    return question.attested is None or answer.revoked_at <= question.attested


def _is_timely(answer: _Answer, question: Question) -> bool:
    moment = question.attested or question.now
    return answer.this_update <= question.now + _CLOCK_SKEW and moment <= answer.next_update
