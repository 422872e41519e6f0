"""For Playwright suites: verify a live page, and assert on the result.

report = verify_page(page, trust="trust.json")
assert_verified(report)
assert_share(report, at_most=40)
"""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, Literal

from aicpm._core import b64
from aicpm._core.errors import InputError
from aicpm._core.report import Report, released
from aicpm._core.strict_json import Json
from aicpm._core.trust import TrustStore
from aicpm._display import expectations
from aicpm._native.checking import Checked, Options, check_subject
from aicpm._native.files import TrustSource, read_trust
from aicpm._native.live import LiveCheck
from aicpm._publish.embedding import embed
from aicpm._publish.keys import SigningKey
from aicpm._publish.records import ChunkRecord
from aicpm._publish.signer import Signer
from aicpm._readers.dom import page_subject
from aicpm._trust_store import edits as trust_edits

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

__tracebackhide__ = True  # pytest then points at the caller's line


def verify_page(page: "sync_api.Page | sync_api.Frame", *, trust: TrustSource = None) -> Report:
    """Verify what a page or frame shows now. Nothing is added to it, and no host is asked
    but its own, for a manifest that it links to."""
    check = LiveCheck(partial(_check, Options(TrustStore(read_trust(trust)))))
    while script := check.next_script():
        check.take(page.evaluate(script))
    return released(check.result.report)


async def verify_page_async(
    page: "async_api.Page | async_api.Frame", *, trust: TrustSource = None
) -> Report:
    """`verify_page` for Playwright's asynchronous API."""
    check = LiveCheck(partial(_check, Options(TrustStore(read_trust(trust)))))
    while script := check.next_script():
        check.take(await page.evaluate(script))
    return released(check.result.report)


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
        """`verify_page` with this object's trust store."""
        return verify_page(page, trust=self.trust)


def assert_verified(report: Report, *, pinned: bool = True) -> None:
    """Every chunk is verified and shown as signed. `pinned=False` accepts self-asserted keys."""
    _require(expectations.all_verified(report, pinned=pinned))


def assert_states(report: Report, expected: Mapping[str, str] | Sequence[str]) -> None:
    """Chunks have these states, each `state` or `state:reason`.

    A mapping checks the ids that it names. A list checks all chunks, in the manifest's order.
    """
    _require(expectations.states_are(report, expected=expected))


def assert_share(
    report: Report,
    share: Literal["ai", "verified", "edited", "unattributed"] = "ai",
    *,
    at_least: float = 0,
    at_most: float = 100,
) -> None:
    """A share of the text, in percent, lies within the bounds."""
    _require(expectations.share_within(report, share=share, at_least=at_least, at_most=at_most))


def _check(options: Options, reading: Json) -> Checked:
    return check_subject(page_subject(reading), options)


def _require(failure: str | None) -> None:
    if failure:
        raise AssertionError(failure)
