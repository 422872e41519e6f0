"""For Playwright suites: verify a live page, and assert on the result.

report = verify_page(page, trust="trust.json")
assert_verified(report)
assert_share(report, at_most=40)
"""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, Literal

from aicpm._core import b64, trust_edits
from aicpm._core.errors import InputError
from aicpm._core.report import Report, notes_on
from aicpm._core.strict_json import Json
from aicpm._core.trust import TrustStore
from aicpm._core.verdict import is_shown_as_signed
from aicpm._native.checking import Checked, Options, check_subject
from aicpm._native.files import TrustSource, read_trust
from aicpm._native.live import LiveCheck
from aicpm._publish.embedding import embed
from aicpm._publish.keys import SigningKey
from aicpm._publish.records import ChunkRecord
from aicpm._publish.signer import Signer
from aicpm._readers.dom import page_subject

if TYPE_CHECKING:
    from playwright import async_api, sync_api

__all__ = [
    "Provenance",
    "assert_share",
    "assert_states",
    "assert_verified",
    "verify_page",
    "verify_page_async",
]

_TEST_PROVIDER = "provider.test"
_INCOMPLETE = ("orphan_marker", "unread_manifest")

__tracebackhide__ = True  # pytest then points at the caller's line


def verify_page(page: "sync_api.Page | sync_api.Frame", *, trust: TrustSource = None) -> Report:
    """Verify what a page or frame shows now. Nothing is added to it, and no host is asked
    but its own, for a manifest that it links to."""
    check = LiveCheck(partial(_check, Options(TrustStore(read_trust(trust)))))
    while script := check.next_script():
        check.take(page.evaluate(script))
    return Report(check.result.report)


async def verify_page_async(
    page: "async_api.Page | async_api.Frame", *, trust: TrustSource = None
) -> Report:
    """`verify_page` for Playwright's asynchronous API."""
    check = LiveCheck(partial(_check, Options(TrustStore(read_trust(trust)))))
    while script := check.next_script():
        check.take(await page.evaluate(script))
    return Report(check.result.report)


class Provenance:
    """A provider for one test, under a throwaway key. It is pytest's `provenance` fixture."""

    trust: dict[str, Any]
    """The given trust store, with the throwaway key pinned too."""

    def __init__(self, *, trust: TrustSource = None) -> None:
        key = SigningKey.generate()
        self._signer = Signer(key, provider_id=_TEST_PROVIDER, key_id="throwaway")
        pin = {"name": _TEST_PROVIDER, "key": b64.encode_url(key.public_key), "key_id": "throwaway"}
        self.trust = trust_edits.apply(
            read_trust(trust), {"action": "pin", "kind": "provider", **pin}
        )

    def sign(self, text: str, *, chunk_id: str | None = None) -> ChunkRecord:
        """Sign plain text as one chunk."""
        return self._signer.sign(text, model_id="test-model", chunk_id=chunk_id)

    def embed(self, html: str, *texts: str | ChunkRecord) -> str:
        """The page, with these texts of it signed and marked."""
        records = [self.sign(text) if isinstance(text, str) else text for text in texts]
        page = embed(html, records)
        for record in records:
            if reason := page.unplaced.get(record.id):
                raise InputError(f"{record.text[:80]!r} cannot be marked: {reason}")
        return page.document.decode()

    def verify(self, page: "sync_api.Page | sync_api.Frame") -> Report:
        return verify_page(page, trust=self.trust)


def assert_verified(report: Report, *, pinned: bool = True) -> None:
    """Every chunk is verified and shown as signed. `pinned=False` accepts self-asserted keys."""
    fields = report.to_dict()
    chunks = _chunks(fields)
    accepted = ("pinned",) if pinned else ("pinned", "self_asserted")
    problems = [
        _describe(chunk)
        for chunk in chunks
        if not is_shown_as_signed(chunk) or chunk["key_trust"] not in accepted
    ]
    problems += [w["message"] for w in fields["warnings"] if w["code"] in _INCOMPLETE]
    _require(fields, "every chunk to be verified", problems)


def assert_states(report: Report, expected: Mapping[str, str] | Sequence[str]) -> None:
    """Chunks have these states, each `state` or `state:reason`.

    A mapping checks the ids that it names. A list checks all chunks, in the manifest's order.
    """
    fields = report.to_dict()
    chunks = _chunks(fields)
    if isinstance(expected, Mapping):
        by_id = {chunk["id"]: chunk for chunk in chunks}
        problems = [f"there is no chunk {name!r}" for name in expected if name not in by_id]
        pairs = [(by_id[name], state) for name, state in expected.items() if name in by_id]
    else:
        counts = f"there are {len(chunks)} chunks, not {len(expected)}"
        problems = [] if len(chunks) == len(expected) else [counts]
        pairs = list(zip(chunks, expected, strict=False))
    problems += [
        f"expected {state}, but {_describe(chunk)}"
        for chunk, state in pairs
        if state not in (chunk["state"], f"{chunk['state']}:{chunk['reason']}")
    ]
    _require(fields, "other states", problems)


def assert_share(
    report: Report,
    share: Literal["ai", "verified", "edited", "unattributed"] = "ai",
    *,
    at_least: float = 0,
    at_most: float = 100,
) -> None:
    """A share of the text, in percent, lies within the bounds."""
    fields = report.to_dict()
    percent = fields["aicpm"]["summary"][f"{share}_percent"]
    if not at_least <= percent <= at_most:
        unverified = [_describe(c) for c in fields["aicpm"]["chunks"] if c["state"] != "verified"]
        wanted = f"the {share} share to be from {at_least}% to {at_most}%"
        _require(fields, wanted, [f"it is {percent}%", *unverified])


def _check(options: Options, reading: Json) -> Checked:
    return check_subject(page_subject(reading), options)


def _chunks(fields: Json) -> list[Json]:
    """An assertion about every chunk must not pass because there are none."""
    chunks: list[Json] = fields["aicpm"]["chunks"]
    _require(fields, "a manifest with chunks", [] if chunks else [fields["developer_explanation"]])
    return chunks


def _describe(chunk: Json) -> str:
    state = ":".join(filter(None, (chunk["state"], chunk["reason"])))
    notes = notes_on(chunk)
    return f"chunk {chunk['id']!r} is {state} (key: {chunk['key_trust']}). {' '.join(notes)}"


def _require(fields: Json, wanted: str, problems: list[str]) -> None:
    if problems:
        listed = "".join(f"\n  - {problem}" for problem in problems)
        raise AssertionError(f"Expected {wanted} [{fields['badge']}]:{listed}")
