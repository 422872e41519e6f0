"""Invoance attestations, online. `aicpm.verify` checks a saved record with no network.

The API key is read from `INVOANCE_API_KEY`, and the API's address from `INVOANCE_BASE_URL`
unless `base_url` is given.
"""

import os
import re
from dataclasses import replace
from typing import get_args

from aicpm._core.errors import InputError
from aicpm._core.report import Report
from aicpm._core.trust import TrustStore
from aicpm._native.checking import Options
from aicpm._native.driver import run
from aicpm._native.files import TrustSource, read_trust
from aicpm._native.lookups import invoance_url, report_of
from aicpm._sources.attestation.evidence import Evidence, Level
from aicpm._sources.attestation.finding import to_finding
from aicpm._sources.attestation.ladder import climb
from aicpm._sources.attestation.service import Service, ServiceError

__all__ = ["check", "registered_key"]


def check(
    attestation_id: str,
    *,
    level: Level | None = None,
    content: bytes | str | None = None,
    domain: str | None = None,
    trust: TrustSource = None,
    base_url: str | None = None,
) -> Report:
    """Check an attestation on one level. The report's `attestation` section has the result.

    `level` defaults to "signature" with an API key and to "public" without. `content` is the
    model's input or output or, for "payload", the ingest request as JSON; only hashes are sent.
    `domain` is the issuer that you expect.
    """
    if level not in (None, *get_args(Level)):
        raise InputError(f"the level must be one of {', '.join(get_args(Level))}")
    service = _service(trust, base_url)
    evidence = Evidence(attestation_id, expected_domain=domain and domain.lower())
    data = content.encode() if isinstance(content, str) else content
    run(climb(level or ("signature" if service.api_key else "public"), evidence, data, service))
    return report_of(to_finding(evidence))


def registered_key(domain: str, *, base_url: str | None = None) -> tuple[bytes, str]:
    """The raw key that Invoance lists for a domain, and its id, to pin in a trust store."""
    try:
        return run(_service(None, base_url).registered_key(domain.lower()))
    except ServiceError as error:
        raise InputError(f"no key for {domain}: {error}") from None


def _service(trust: TrustSource, base_url: str | None) -> Service:
    api_key = os.environ.get("INVOANCE_API_KEY", "").strip()
    if not re.fullmatch(r"[\w.~+/=-]*", api_key, re.ASCII):
        raise InputError("INVOANCE_API_KEY holds characters that no API key has")
    policy = Options(TrustStore(read_trust(trust))).policy()
    return Service(
        replace(policy, online=True, invoance_url=invoance_url(base_url)), api_key or None
    )
