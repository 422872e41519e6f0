"""Checks an authority's reply: its signature, what it is bound to, its dates and its sizes."""

from datetime import datetime
from typing import Any

from aicpm._core import b64, limits, strict_json
from aicpm._core.signatures import ED25519, check_signatures
from aicpm._core.strict_json import Json
from aicpm._core.tasks import SignatureCheck, Task
from aicpm._core.times import parse_time
from aicpm._sources.trstd.discovery import Question

_STATUSES = ("verified", "lapsed", "revoked", "pending")
_ACTIONS = ("proceed", "caution", "decline")
_ASSESSMENT_TEXTS = ("safeToPurchase", "informationReliable", "safeForHighValue")


class RefusedError(Exception):
    """The reply is not to be believed. `code` is the protocol's name for why, where it has one."""

    def __init__(self, code: str, detail: str) -> None:
        super().__init__(detail)
        self.code = code


def check_reply(reply: Json, key: bytes | None, question: Question, now: datetime) -> Task[Json]:
    """The reply's contents, once everything about it holds."""
    if key is None:
        raise RefusedError("signatureInvalid", "its key is not among the authority's keys")
    message = strict_json.canonical({name: v for name, v in reply.items() if name != "signature"})
    signature = b64.decode_url(str(reply.get("signature"))) or b""
    if not (yield from check_signatures([SignatureCheck(ED25519, key, message, signature)]))[0]:
        raise RefusedError("signatureInvalid", "its signature does not hold")

    meta = reply.get("meta")
    _require(isinstance(meta, dict), "meta")
    assert isinstance(meta, dict)
    for name, asked in (
        ("entityId", question.entity_id),
        ("url", question.url),
        ("context", question.context),
    ):
        if meta.get(name) != asked:
            raise RefusedError("signatureInvalid", f"it answers for another {name}")
    _require(meta.get("status") in _STATUSES and isinstance(meta.get("responseId"), str), "meta")
    expires = _utc(meta.get("expires"))
    _utc(meta.get("timestamp"))
    if expires <= now:
        raise RefusedError("expired", "it has expired")
    return {
        "entity_status": meta["status"],
        "timestamp": meta["timestamp"],
        "expires": meta["expires"],
        "signals": _signals(reply.get("signals")),
        "assessment": _assessment(reply.get("assessment")),
    }


def _signals(signals: Any) -> list[Json]:
    """A type that we do not know is kept like any other."""
    _require(isinstance(signals, list), "signals")
    for signal in signals:
        _require(isinstance(signal, dict) and isinstance(signal.get("type"), str), "signal")
        _require(len(strict_json.canonical(signal)) <= limits.ASSESSMENT_BYTES.most, "signal size")
    return list(signals)


def _assessment(assessment: Any) -> Json | None:
    if assessment is None:
        return None
    _require(isinstance(assessment, dict) and assessment.get("action") in _ACTIONS, "assessment")
    _require(
        len(strict_json.canonical(assessment)) <= limits.ASSESSMENT_BYTES.most, "assessment size"
    )
    _require(_is_text(assessment.get("reasoning"), 500), "reasoning")
    highlights = assessment.get("highlights", [])
    _require(isinstance(highlights, list) and len(highlights) <= 10, "highlights")
    _require(all(_is_text(item, 200) for item in highlights), "highlights")
    known = ("action", "reasoning", "highlights", "extensions", *_ASSESSMENT_TEXTS)
    return {name: assessment[name] for name in known if name in assessment}


def _utc(value: Any) -> datetime:
    moment = parse_time(value)
    if moment is None or not value.endswith("Z"):
        raise RefusedError("malformed", "a time in it is not RFC 3339 in UTC")
    return moment


def _is_text(value: Any, most: int) -> bool:
    return isinstance(value, str) and len(value) <= most


def _require(holds: bool, part: str) -> None:
    if not holds:
        raise RefusedError("malformed", f"its {part} breaks the protocol's rules")
