"""The sentences that the #trstd source puts in a report."""

# By entity status or result: the badge's phrase and the explanation.
RESULTS = {
    "verified": (
        "listed by its authority",
        "A trust authority states that it has verified this site's operator.",
    ),
    "lapsed": (
        "listing lapsed",
        "A trust authority states that its verification of this site has lapsed.",
    ),
    "revoked": (
        "listing revoked",
        "A trust authority states that it has withdrawn its verification of this site.",
    ),
    "pending": (
        "listing pending",
        "A trust authority states that it has not yet verified this site.",
    ),
    "not_asked": ("not looked up", "The site names a trust authority, which was not asked."),
    "not_allowed": ("authority not allowed", "The site's trust authority was not asked."),
    "discovery_failed": ("no usable link", "The site's #trstd link cannot be used."),
    "request_failed": ("trust unknown", "Trust in the site is unknown."),
    "trust_unknown": ("trust unknown", "Trust in the site is unknown."),
    "refused": ("trust unknown", "Trust in the site is unknown."),
}
ONLY_SITE = "That says nothing about how this page was made."
ESCALATE = "Before a high-value step, ask again over another network: an error can be forged."

PROVES = (
    "The trust authority signed these signals for this page's address, and they have not expired."
)
NOT_CONTENT = "That a trust authority has checked the page's content, or how it was made."
NOT_OPINION = "That the trust authority's assessment is right. It is an opinion."
