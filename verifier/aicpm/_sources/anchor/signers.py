"""The signatures that lie inside anchored content, with the dates to hold against the anchor."""

from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple

from aicpm._core import b64
from aicpm._core.report import Report
from aicpm._core.subject import Policy, Subject
from aicpm._core.times import parse_time
from aicpm._sources.anchor.proofs import Covered, manifests_in


class Signing(NamedTuple):
    name: str
    key_id: str | None
    key_ends: datetime | None
    signed_at: datetime | None


def signers_under(
    covered: Covered, subject: Subject, policy: Policy, report: Report
) -> list[Signing]:
    """A manifest beside the file is not in the file, so the file's anchor says nothing of it."""
    signings = list(_of_chunks(_ids_under(covered, subject), policy, report))
    if covered.kind == "file" and report.c2pa and subject.sidecar is None:
        for store in report.c2pa, *report.c2pa.others:
            if (signer := store.signer) and store.validation_state and not store.remote_manifest:
                times = parse_time(signer.not_after), parse_time(store.time)
                signings.append(Signing(signer.name or "the C2PA signer", None, *times))
    return signings


def _ids_under(covered: Covered, subject: Subject) -> set[str]:
    if covered.manifest is not None:
        manifests = [covered.manifest]
    else:
        manifests = list(manifests_in(subject.stored_manifests))
    lists = (manifest.get("chunks") for manifest in manifests)
    entries = (entry for chunks in lists if isinstance(chunks, list) for entry in chunks)
    return {str(entry.get("id")) for entry in entries if isinstance(entry, dict)}


def _of_chunks(ids: set[str], policy: Policy, report: Report) -> Iterator[Signing]:
    for chunk in report.chunks:
        if chunk.id in ids and chunk.signed and chunk.provider_id:
            key = b64.decode_url(chunk.key or "") or b""
            ends = policy.trust.providers.end_of(chunk.provider_id, key)
            signed_at = parse_time(chunk.timestamp) if chunk.signed == "metadata" else None
            yield Signing(chunk.provider_id, chunk.key_id, ends, signed_at)
