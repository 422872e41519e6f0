"""#trstd: ask an authority from the trust store's allowlist about a site."""

import json
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from typing import TYPE_CHECKING

from aicpm._core import b64, media_types
from aicpm._core.errors import InputError
from aicpm._core.report import Report
from aicpm._core.trust import TrustStore
from aicpm._native.cache import DiskCache
from aicpm._native.checking import Options, read_subject
from aicpm._native.driver import run
from aicpm._native.files import StrPath, TrustSource, read_trust
from aicpm._native.inputs import Input, load_url
from aicpm._native.lookups import report_of
from aicpm._sources.trstd.verify import RELATION, evaluate

if TYPE_CHECKING:
    from aicpm._publish.keys import SigningKey

__all__ = ["Identity", "check"]

_TOKEN_SECONDS = 300


@dataclass(frozen=True)
class Identity:
    """An agent's optional identity. `key_id` names the key in the DID's document."""

    did: str
    key_id: str
    key: "SigningKey"

    def __post_init__(self) -> None:
        if not self.did.startswith("did:web:"):
            raise InputError("an agent's identity must be a did:web identifier")


def check(
    url: str,
    *,
    trust: TrustSource,
    page: bytes | str | None = None,
    context: str | None = None,
    identity: Identity | None = None,
    cache: StrPath | None = None,
    now: datetime | None = None,
) -> Report:
    """Ask about the page at `url`. The report's `trstd` section has the result.

    The page is fetched for its link tag unless `page` holds it. `context` is the agent's intent,
    such as "purchase" or "high-value". `cache` is a folder in which replies last until they expire.
    """
    options = Options(
        TrustStore(read_trust(trust)), now, online=True, cache=DiskCache(cache) if cache else None
    )
    policy = options.policy()
    if page is None:
        source = load_url(url, policy)
    else:
        source = (
            Input(page.encode(), url=url, encoding="utf-8")
            if isinstance(page, str)
            else Input(page, url=url)
        )
    links = read_subject(source, media_types.HTML, options).document.linked(RELATION)
    if not links:
        raise InputError(f'the page has no <link rel="{RELATION}"> in its head')
    token = partial(_token, identity, policy.now) if identity else None
    return report_of(run(evaluate(links, source.url, policy, context or None, token)))


def _token(identity: Identity, now: datetime, audience: str) -> str:
    issued = int(now.timestamp())
    header = {"alg": "EdDSA", "typ": "JWT", "kid": identity.key_id}
    claims = {"iss": identity.did, "aud": audience, "iat": issued, "exp": issued + _TOKEN_SECONDS}
    signed = ".".join(b64.encode_url(json.dumps(part).encode()) for part in (header, claims))
    return f"{signed}.{b64.encode_url(identity.key.sign(signed.encode()))}"
