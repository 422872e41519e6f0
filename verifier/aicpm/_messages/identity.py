# Generated from locales/aicpm.pot by `python -m tools.messages`.
from typing import Literal

from aicpm._messages import Message, Variants, message

ROW = Variants[
    Literal[
        "confirmed", "unconfirmed", "other", "vouched_by", "stated_issuer", "listed_in", "codes"
    ]
](
    {
        "confirmed": message("identity.row.confirmed", "Confirmed identity"),
        "unconfirmed": message("identity.row.unconfirmed", "Identity, not confirmed"),
        "other": message("identity.row.other", "Identity"),
        "vouched_by": message("identity.row.vouched_by", "Identity vouched for by"),
        "stated_issuer": message("identity.row.stated_issuer", "Identity's stated issuer"),
        "listed_in": message("identity.row.listed_in", "Identity trusted through"),
        "codes": message("identity.row.codes", "Identity codes"),
    }
)
LIST = Variants[Literal["own", "iptc"]](
    {
        "own": message("identity.list.own", "Your own trust store"),
        "iptc": message("identity.list.iptc", "IPTC's list of verified news publishers"),
    }
)
TROUBLE = Variants[Literal["invalid", "revoked", "expired", "unchecked"]](
    {
        "invalid": message(
            "identity.trouble.invalid",
            "Someone is named here, but the proof of that name is not valid.",
        ),
        "revoked": message(
            "identity.trouble.revoked",
            "Someone is named here, but their certificate has been withdrawn.",
        ),
        "expired": message(
            "identity.trouble.expired",
            "Someone is named here, but the proof of that name is out of date.",
        ),
        "unchecked": message(
            "identity.trouble.unchecked",
            "Someone is named here, but that name could not be checked.",
        ),
    }
)


def needs_lookup(*, host: str) -> Message:
    return message(
        "identity.needs_lookup",
        "Someone is named here. Checking that name needs a key from {host}.",
        host=host,
    )


NAMELESS = message("identity.nameless", "No name is given")


def in_role(*, who: str, roles: str) -> Message:
    return message("identity.in_role", "{who}, as {roles}", who=who, roles=roles)


def by_document(*, name: str, provider: str) -> Message:
    return message(
        "identity.by_document",
        "{name} (identity document checked by {provider})",
        name=name,
        provider=provider,
    )


def member(*, provider: str) -> Message:
    return message("identity.member", "a member of {provider}", provider=provider)


def site(*, address: str) -> Message:
    return message("identity.site", "the owner of {address}", address=address)


def account(*, name: str, provider: str) -> Message:
    return message(
        "identity.account", "the account “{name}” on {provider}", name=name, provider=provider
    )


ROLE = Variants[
    Literal[
        "cawg.creator",
        "cawg.contributor",
        "cawg.editor",
        "cawg.producer",
        "cawg.publisher",
        "cawg.sponsor",
        "cawg.translator",
    ]
](
    {
        "cawg.creator": message("identity.role.cawg.creator", "creator"),
        "cawg.contributor": message("identity.role.cawg.contributor", "contributor"),
        "cawg.editor": message("identity.role.cawg.editor", "editor"),
        "cawg.producer": message("identity.role.cawg.producer", "producer"),
        "cawg.publisher": message("identity.role.cawg.publisher", "publisher"),
        "cawg.sponsor": message("identity.role.cawg.sponsor", "sponsor"),
        "cawg.translator": message("identity.role.cawg.translator", "translator"),
    }
)
