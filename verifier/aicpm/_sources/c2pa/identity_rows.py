"""A manifest's identities, for a person. A row's name says how far its words can be believed."""

from aicpm._core.sections import C2paIdentity, C2paStore, IdentityClaim
from aicpm._display.exhibits import Rows, filled
from aicpm._messages import identity as say
from aicpm._messages import punctuation, series, sheet

_MOST_CLAIMS = 6


def identity_summary(store: C2paStore) -> Rows:
    return [_headline(identity) for identity in store.identities or ()]


def identity_lines(store: C2paStore) -> list[str]:
    return [sheet.fact(name=name, value=value) for name, value in filled(identity_summary(store))]


def identity_facts(store: C2paStore) -> Rows:
    return [row for identity in store.identities or () for row in _facts(identity)]


def _headline(identity: C2paIdentity) -> tuple[str, str]:
    """A name that no sound signature stands behind is not repeated."""
    if identity.verdict in ("confirmed", "unconfirmed"):
        roles = series((say.ROLE.get(role) or role for role in identity.roles), punctuation.COMMA)
        who = who_is(identity)
        return say.ROW[identity.verdict], say.in_role(who=who, roles=roles) if roles else who
    if identity.verdict == "unchecked" and identity.host_to_ask:
        return say.ROW["other"], say.needs_lookup(host=identity.host_to_ask)
    return say.ROW["other"], say.TROUBLE[identity.verdict]


def _facts(identity: C2paIdentity) -> Rows:
    is_confirmed = identity.verdict == "confirmed"
    return [
        _headline(identity),
        (say.ROW["vouched_by" if is_confirmed else "stated_issuer"], identity.issuer),
        (say.ROW["listed_in"], identity.listed_in and say.LIST.get(identity.listed_in)),
        (say.ROW["codes"], not is_confirmed and ", ".join(identity.codes)),
    ]


def who_is(identity: C2paIdentity) -> str:
    claims = series(map(_claim, identity.claims[:_MOST_CLAIMS]), punctuation.SEMICOLON)
    return (
        claims or series((identity.name, identity.organization), punctuation.COMMA) or say.NAMELESS
    )


def _claim(claim: IdentityClaim) -> str:
    value, provider = claim.value or "", claim.provider or ""
    match claim.type:
        case "cawg.document_verification":
            return say.by_document(name=value, provider=provider)
        case "cawg.affiliation":
            return say.member(provider=provider)
        case "cawg.web_site":
            return say.site(address=value)
        case _:
            return say.account(name=value, provider=provider) if value else provider
