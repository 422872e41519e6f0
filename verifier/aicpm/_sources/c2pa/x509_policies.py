"""Certificate policies along a path (RFC 5280, 6.1). We ask for none, but a CA may demand one."""

from collections.abc import Sequence
from math import inf
from typing import Any, NamedTuple

_ANY = "2.5.29.32.0"


class Policies(NamedTuple):
    asserted: frozenset[str]
    mappings: frozenset[tuple[str, str]]
    is_self_issued: bool
    # How many certificates may follow before each rule applies.
    until_explicit: float
    until_no_mapping: float
    until_no_any: float


def policies_of(certificate: Any, *, is_self_issued: bool) -> Policies:
    constraints = certificate.policy_constraints_value
    limits = (
        constraints and constraints["require_explicit_policy"],
        constraints and constraints["inhibit_policy_mapping"],
        certificate.inhibit_any_policy_value,
    )
    explicit, no_mapping, no_any = (
        inf if limit is None or limit.native is None else min(limit.native, 255) for limit in limits
    )
    asserted = certificate.certificate_policies_value or ()
    return Policies(
        frozenset(entry["policy_identifier"].dotted for entry in asserted),
        frozenset(
            (entry["issuer_domain_policy"].dotted, entry["subject_domain_policy"].dotted)
            for entry in certificate.policy_mappings_value or ()
        ),
        is_self_issued,
        explicit,
        no_mapping,
        no_any,
    )


def policies_hold(path: Sequence[Policies]) -> bool:
    """`path` runs from below the anchor to the leaf. Only the policy tree's last row matters."""
    *authorities, leaf = path
    expected = frozenset({_ANY})
    explicit = no_mapping = no_any = inf
    for ca in authorities:
        valid = _valid(ca, expected, may_use_any=no_any > 0 or ca.is_self_issued)
        if any(_ANY in mapping for mapping in ca.mappings):
            return False
        expected = valid - {source for source, _ in ca.mappings}
        if no_mapping > 0:
            expected |= {to for source, to in ca.mappings if not valid.isdisjoint((source, _ANY))}
        step = not ca.is_self_issued
        explicit = min(explicit - step, ca.until_explicit)
        no_mapping = min(no_mapping - step, ca.until_no_mapping)
        no_any = min(no_any - step, ca.until_no_any)
    is_optional = explicit > 1 and leaf.until_explicit > 0
    return is_optional or bool(_valid(leaf, expected, may_use_any=no_any > 0))


def _valid(own: Policies, expected: frozenset[str], *, may_use_any: bool) -> frozenset[str]:
    named = own.asserted - {_ANY}
    matched = named if _ANY in expected else named & expected
    return matched | expected if may_use_any and _ANY in own.asserted else matched
