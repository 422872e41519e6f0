"""The AICPM verification steps."""

from typing import Any

from aicpm._core.document import Document
from aicpm._core.report import Finding
from aicpm._core.subject import Policy, Subject
from aicpm._core.tasks import Task
from aicpm._sources.aicpm import finding
from aicpm._sources.aicpm.changes import find_changes
from aicpm._sources.aicpm.left_over import without_left_over
from aicpm._sources.aicpm.locate import locate
from aicpm._sources.aicpm.manifest import Manifest, RejectedError
from aicpm._sources.aicpm.memory import recall_manifest
from aicpm._sources.aicpm.model import Chunk
from aicpm._sources.aicpm.showing import Showing
from aicpm._sources.aicpm.signature import begin_signatures, check_chunk_signatures, check_records


def verify(subject: Subject, policy: Policy) -> Task[Finding]:
    document = subject.document

    # 1. Locate the manifest.
    if not (document.manifests or document.signature_links):
        return finding.without_manifest(document)
    try:
        manifest = recall_manifest(document, subject.memory)
    except RejectedError as rejection:
        return finding.rejected(rejection, document)
    chunks = manifest.chunks

    # 2. Load the provider keys.
    with_key = set((yield from _load_keys(manifest)))

    # 3. Extract each chunk's text, and 4. compare its hash.
    for chunk in chunks if subject.lacks_its_text else ():
        chunk.fail("text_not_read")
    locate(chunks, document)
    if document.navigated and not (chunks := without_left_over(chunks, document)):
        return finding.without_manifest(document)
    unmodified = [chunk for chunk in chunks if chunk.reason is None]
    others = [chunk for chunk in chunks if chunk.reason]

    # 5. Verify the signatures of the unmodified chunks, and meanwhile judge how they are shown.
    showing = Showing(chunks, document)
    showing.judge(unmodified)
    yield from check_chunk_signatures(unmodified, manifest.signatures)

    # What the page only claims, and what it shows. None of it changes a state.
    claimed = [chunk for chunk in others if chunk in with_key]
    yield from check_records(claimed, manifest.signatures)
    find_changes(claimed, document)
    showing.judge(others)
    for chunk in chunks:
        _assign_key_trust(chunk, policy)
    return finding.found(manifest._replace(chunks=chunks), document, policy.trust.providers)


def prepare(document: Document, memory: dict[str, Any]) -> Task[None]:
    """Do ahead what needs only the manifest, while a browser is still measuring the page."""
    yield from _load_keys(recall_manifest(document, memory))


def _load_keys(manifest: Manifest) -> Task[list[Chunk]]:
    """The chunks that have one. Their signatures are handed over now, to be ready for step 5."""
    for chunk in manifest.chunks:
        manifest.blocks[chunk.block].keys.assign(chunk)
    with_key = [chunk for chunk in manifest.chunks if chunk.reason is None]
    yield from begin_signatures(with_key, manifest.signatures)
    return with_key


def _assign_key_trust(chunk: Chunk, policy: Policy) -> None:
    if chunk.claim and chunk.key:
        # A signature over the hash alone leaves the timestamp to the page, so it cannot count.
        moment = policy.now if chunk.signed == "hash" else chunk.claim.time
        provider = chunk.fields["provider_id"]
        trust = policy.trust.providers.trust_in(provider, chunk.key, moment)
        # Anyone can copy a pinned key into a manifest.
        is_borrowed = trust in ("pinned", "expired") and chunk.has_warning("unsigned_record")
        chunk.key_trust = None if is_borrowed else trust
