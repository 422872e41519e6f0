"""What a provider's own list, as it was last fetched, says of the keys in a manifest."""

from collections.abc import Sequence

from aicpm._core import b64
from aicpm._core.names import as_host
from aicpm._core.sections import KeyListing
from aicpm._core.trust import KeyRing
from aicpm._messages import passage as say
from aicpm._sources.aicpm.model import Chunk


def key_sources(chunks: Sequence[Chunk], pinned: KeyRing) -> list[KeyListing]:
    """A key that the user pinned by hand owes nothing to a list, and is left out."""
    if not pinned.sources:
        return []
    used = dict.fromkeys(
        (c.fields["provider_id"], c.key, c.key_trust) for c in chunks if c.key_trust
    )
    return [
        KeyListing(
            provider_id=name,
            key=b64.encode_url(key),
            listed=trust != "mismatch",
            host=source.host,
            is_own_domain=as_host(source.host) == as_host(name),
            fetched_at=source.fetched_at,
        )
        for name, key, trust in used
        if key
        and (source := pinned.sources.get(as_host(name)))
        and (trust == "mismatch" or (trust == "pinned" and pinned.is_listed(name, key)))
    ]


def sentences_on(sources: Sequence[KeyListing]) -> list[str]:
    """Those that a list does not have come first."""
    ordered = sorted(sources, key=lambda source: source.listed)
    return list(dict.fromkeys(map(_sentence, ordered)))


def _sentence(source: KeyListing) -> str:
    listed = say.domain_vouches if source.is_own_domain else say.listed_elsewhere
    sentence = listed if source.listed else say.not_listed
    return sentence(host=source.host, day=source.fetched_at[:10])
