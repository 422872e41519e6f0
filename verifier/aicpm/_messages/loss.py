# Generated from locales/aicpm.pot by `python -m tools.messages`.
from typing import Literal

from aicpm._messages import Message, message


def since_baseline(*, losses: str) -> Message:
    return message(
        "loss.since_baseline", "Since the baseline, it has lost {losses}.", losses=losses
    )


def proof(
    code: Literal[
        "manifest",
        "signatures",
        "pinned_key",
        "credentials",
        "binding",
        "declaration",
        "trusted_signer",
        "label",
        "app",
        "app_hash",
        "attestation",
        "attestation_signature",
        "timestamp",
        "timestamp_hash",
        "watermark",
        "trstd",
    ],
    /,
    *,
    kind: str,
    says: str,
) -> Message:
    forms = {
        "manifest": ("loss.proof.manifest", "its AICPM manifest"),
        "signatures": ("loss.proof.signatures", "the signatures of its text"),
        "pinned_key": ("loss.proof.pinned_key", "its pinned key"),
        "credentials": ("loss.proof.credentials", "its Content Credentials (C2PA)"),
        "binding": (
            "loss.proof.binding",
            "the match between its content and its Content Credentials",
        ),
        "declaration": ("loss.proof.declaration", "their declaration of AI"),
        "trusted_signer": ("loss.proof.trusted_signer", "their trusted signer"),
        "label": ("loss.proof.label", "its {kind} label ({says})"),
        "app": ("loss.proof.app", "its APP metadata"),
        "app_hash": ("loss.proof.app_hash", "its APP hash"),
        "attestation": ("loss.proof.attestation", "its attestation"),
        "attestation_signature": (
            "loss.proof.attestation_signature",
            "its attestation's signature",
        ),
        "timestamp": ("loss.proof.timestamp", "its timestamp proof"),
        "timestamp_hash": ("loss.proof.timestamp_hash", "the proof's hash"),
        "watermark": ("loss.proof.watermark", "its watermark"),
        "trstd": ("loss.proof.trstd", "its #trstd link"),
    }
    return message(*forms[code], kind=kind, says=says)


def passages(*, count: int, ids: str) -> Message:
    return message(
        "loss.passages",
        "{count:,} verified passage ({ids})",
        "{count:,} verified passages ({ids})",
        count=count,
        ids=ids,
    )
