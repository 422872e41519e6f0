# Generated from locales/aicpm.pot by `python -m tools.messages`.
from typing import Literal

from aicpm._messages import Message, Variants, message


def badge(*, result: str) -> Message:
    return message("trstd.badge", "Site: {result}", result=result)


RESULT = Variants[
    Literal[
        "verified",
        "lapsed",
        "revoked",
        "pending",
        "not_asked",
        "not_allowed",
        "discovery_failed",
        "request_failed",
        "trust_unknown",
        "refused",
        "signed",
    ]
](
    {
        "verified": message("trstd.result.verified", "listed by its authority"),
        "lapsed": message("trstd.result.lapsed", "listing lapsed"),
        "revoked": message("trstd.result.revoked", "listing revoked"),
        "pending": message("trstd.result.pending", "listing pending"),
        "not_asked": message("trstd.result.not_asked", "not looked up"),
        "not_allowed": message("trstd.result.not_allowed", "authority not allowed"),
        "discovery_failed": message("trstd.result.discovery_failed", "no usable link"),
        "request_failed": message("trstd.result.request_failed", "trust unknown"),
        "trust_unknown": message("trstd.result.trust_unknown", "trust unknown"),
        "refused": message("trstd.result.refused", "trust unknown"),
        "signed": message("trstd.result.signed", "trust unknown"),
    }
)
EXPLANATION = Variants[
    Literal[
        "verified",
        "lapsed",
        "revoked",
        "pending",
        "not_asked",
        "not_allowed",
        "discovery_failed",
        "request_failed",
        "trust_unknown",
        "refused",
        "signed",
    ]
](
    {
        "verified": message(
            "trstd.explanation.verified",
            "A trust authority states that it has verified this site's operator.",
        ),
        "lapsed": message(
            "trstd.explanation.lapsed",
            "A trust authority states that its verification of this site has lapsed.",
        ),
        "revoked": message(
            "trstd.explanation.revoked",
            "A trust authority states that it has withdrawn its verification of this site.",
        ),
        "pending": message(
            "trstd.explanation.pending",
            "A trust authority states that it has not yet verified this site.",
        ),
        "not_asked": message(
            "trstd.explanation.not_asked", "The site names a trust authority, which was not asked."
        ),
        "not_allowed": message(
            "trstd.explanation.not_allowed", "The site's trust authority was not asked."
        ),
        "discovery_failed": message(
            "trstd.explanation.discovery_failed", "The site's #trstd link cannot be used."
        ),
        "request_failed": message(
            "trstd.explanation.request_failed", "Trust in the site is unknown."
        ),
        "trust_unknown": message(
            "trstd.explanation.trust_unknown", "Trust in the site is unknown."
        ),
        "refused": message("trstd.explanation.refused", "Trust in the site is unknown."),
        "signed": message("trstd.explanation.signed", "Trust in the site is unknown."),
    }
)
ONLY_SITE = message("trstd.only_site", "That says nothing about how this page was made.")
ESCALATE = message(
    "trstd.escalate",
    "Before a high-value step, ask again over another network: an error can be forged.",
)
PROVES = message(
    "trstd.proves",
    "The trust authority signed these signals for this page's address, and they have not expired.",
)
NOT_CONTENT = message(
    "trstd.not_content",
    "That a trust authority has checked the page's content, or how it was made.",
)
NOT_OPINION = message(
    "trstd.not_opinion", "That the trust authority's assessment is right. It is an opinion."
)
TITLE = message("trstd.title", "About this site (#trstd)")
ROW = Variants[Literal["authority", "expires", "opinion", "reasons"]](
    {
        "authority": message("trstd.row.authority", "Authority"),
        "expires": message("trstd.row.expires", "Valid until"),
        "opinion": message("trstd.row.opinion", "Its opinion"),
        "reasons": message("trstd.row.reasons", "Its reasons"),
    }
)
