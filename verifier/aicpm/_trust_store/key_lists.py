"""Fetches the keys that a provider lists on its own domain."""

from urllib.parse import urljoin, urlsplit

from aicpm._core import limits
from aicpm._core.addresses import host_of, is_confidential
from aicpm._core.errors import InputError
from aicpm._core.http import describe, fetch
from aicpm._core.names import as_host
from aicpm._core.strict_json import Json, parse_object
from aicpm._core.subject import Policy
from aicpm._core.tasks import HttpFailure, HttpRequest, Task
from aicpm._core.times import format_time
from aicpm._core.trust import IDENTITY_ISSUERS, TrustStore, entries

WELL_KNOWN = ".well-known/aicpm.json"

_TAKEN = ("key_id", "key", "not_before", "not_after", "revoked")
_REDIRECTS = (301, 302, 303, 307, 308)


def fetch_keys(name: str, url: str | None, policy: Policy, *, named_by_user: bool) -> Task[Json]:
    """The trust edit that pins them. Nothing else in the file is read."""
    url = url or well_known_url(name)
    try:
        if not is_confidential(url):
            raise InputError("keys are fetched only over HTTPS")
        body = yield from _download(url, policy, named_by_user=named_by_user)
        keys = listed_keys(name, body)
    except InputError as error:
        raise InputError(f"{url[:200]}: {error}") from None
    source = {"url": url, "fetched_at": format_time(policy.now)}
    return {"action": "listed", "name": name, "keys": keys, "source": source}


def refresh_keys(
    store: Json, policy: Policy, name: str | None = None
) -> Task[tuple[list[Json], list[str]]]:
    """An edit for each provider or issuer that answered, and a message for each that did not.

    One that is down must not hold back another's revocation.
    """
    edits, failures = [], []
    for owner, source in TrustStore(store).providers.sources.items():
        if name is None or as_host(name) == owner:
            try:
                edits.append((yield from fetch_keys(owner, source.url, policy, named_by_user=True)))
            except InputError as error:
                failures.append(str(error))
    if store.get(IDENTITY_ISSUERS):
        from aicpm._trust_store.identity_issuers import refresh_issuers

        more_edits, more_failures = yield from refresh_issuers(store, policy, name)
        return edits + more_edits, failures + more_failures
    return edits, failures


def well_known_url(name: str) -> str:
    host = None if set(name) & set("/:@?#") else host_of(f"https://{name}/")
    if host is None:
        raise InputError(f"{name[:100]!r} is not a domain name")
    return f"https://{host.removesuffix('.')}/{WELL_KNOWN}"


def _download(url: str, policy: Policy, *, named_by_user: bool) -> Task[bytes]:
    """Redirects are followed here, so that no other host is even asked."""
    redirects = limits.Budget(limits.HTTP_REDIRECTS)
    while True:
        request = HttpRequest(url, named_by_user=named_by_user, follow_redirects=False)
        reply = yield from fetch(request, policy)
        if isinstance(reply, HttpFailure) or reply.status not in (200, *_REDIRECTS):
            raise InputError(describe(reply))
        if reply.status == 200:
            return reply.body
        redirects.spend(1)
        if (target := _same_origin_target(url, reply.headers.get("location", ""))) is None:
            raise InputError("it redirects to another host, which is refused")
        url = target


def _same_origin_target(url: str, location: str) -> str | None:
    def origin(address: str) -> tuple[str | None, str, int | None]:
        parts = urlsplit(address)
        return host_of(address), parts.scheme, parts.port or {"https": 443}.get(parts.scheme)

    try:
        target = urljoin(url, location.replace(" ", "%20"))
        return target if origin(target) == origin(url) else None
    except ValueError:
        return None


def listed_keys(name: str, body: bytes) -> list[Json]:
    listed = parse_object(body)
    own = [
        owner
        for _, owner in entries(listed, "providers")
        if as_host(str(owner.get("provider_id"))) == as_host(name)
    ]
    keys = [{f: key[f] for f in _TAKEN if f in key} for o in own for _, key in entries(o, "keys")]
    limits.LISTED_KEYS.check(len(keys))
    TrustStore(
        {"version": listed.get("version"), "providers": [{"provider_id": name, "keys": keys}]}
    )
    if not keys:
        raise InputError(f"it lists no key of {name[:100]}")
    return [key | {"key_id": str(key.get("key_id") or "")[:200]} for key in keys]
