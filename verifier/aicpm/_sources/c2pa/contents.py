"""What a manifest says, as report fields. None of it is a verdict."""

from hashlib import sha256
from typing import Final, NamedTuple

from aicpm._core import limits
from aicpm._core.origin import AI_SOURCE_TYPES
from aicpm._core.sections import C2paAction, C2paContents, C2paIngredient, C2paSigner
from aicpm._core.subject import Policy
from aicpm._core.times import format_time
from aicpm._messages import c2pa as say
from aicpm._sources.c2pa.actions import actions_of
from aicpm._sources.c2pa.declarations import declares_ai, disclosures_of, source_types_of, types_in
from aicpm._sources.c2pa.ingredients import Ingredient
from aicpm._sources.c2pa.lineage import Lineage
from aicpm._sources.c2pa.manifests import Manifest, maps_in, text_of
from aicpm._sources.c2pa.signer import Signer
from aicpm._sources.c2pa.soft_bindings import is_watermark, soft_bindings_of

_UNREAD_ASSERTIONS: Final = "c2pa.cloud-data", "c2pa.external-reference"
_MOST_LISTED = 20


class _Declared(NamedTuple):
    is_ai: bool
    types: set[str]


def contents_of(lineage: Lineage | None) -> C2paContents:
    active = lineage and lineage.active
    signer = lineage and lineage.signers.get(lineage.active)
    timestamp = signer and signer.timestamp
    manifests = lineage.manifests.values() if lineage else ()
    declared = {m: _Declared(declares_ai(m), source_types_of(m)) for m in manifests}
    disclosures = [entry for manifest in manifests for entry in disclosures_of(manifest)]
    return C2paContents(
        manifest_id=text_of(active.box.label) if active else None,
        signer=_signer(signer) if signer else None,
        signer_list=signer.listed_in if signer else None,
        legacy_anchor=bool(signer and signer.listed_in == "legacy"),
        generator=_generator(active) if active else None,
        time=format_time(timestamp.time) if timestamp else None,
        time_trusted=bool(timestamp and timestamp.trusted),
        revocation=signer.revocation if signer else "unknown",
        ai_declared=any(one.is_ai for one in declared.values()),
        ai_disclosure=bool(disclosures),
        disclosures=disclosures[:_MOST_LISTED],
        digital_source_types=sorted({name for one in declared.values() for name in one.types}),
        actions=listed_actions(active, limits.LISTED_ACTIONS) if active else [],
        soft_bindings=soft_bindings_of(active) if active else [],
        ingredients=[_ingredient(i, lineage, declared) for i in lineage.ingredients]
        if lineage
        else [],
    )


def optional_parts(lineage: Lineage, policy: Policy) -> list[str]:
    """What the manifests hold beyond C2PA's own validation, and we do not check."""
    names = {
        a.name for manifest in lineage.manifests.values() for a in manifest.assertions.values()
    }
    parts: list[str] = [say.UNREAD_ASSERTION[n] for n in _UNREAD_ASSERTIONS if n in names]
    declared = {binding.alg for binding in soft_bindings_of(lineage.active)}
    unread = any(map(is_watermark, declared - policy.readable_watermarks))
    return [*parts, say.WATERMARK] if unread else parts


def _signer(signer: Signer) -> C2paSigner:
    certificate = signer.certificate
    return C2paSigner(
        name=certificate.common_name,
        organization=certificate.organization,
        issuer=certificate.issuer_name,
        algorithm=signer.algorithm,
        not_before=format_time(certificate.not_before),
        not_after=format_time(certificate.not_after),
        fingerprint=sha256(certificate.der).hexdigest(),
    )


def _generator(manifest: Manifest) -> str | None:
    return _agent(manifest.claim.get("claim_generator_info")) or text_of(
        manifest.claim.get("claim_generator")
    )


def _agent(value: object) -> str | None:
    for info in maps_in(value):
        return (
            " ".join(filter(None, (text_of(info.get(part)) for part in ("name", "version"))))
            or None
        )
    return text_of(value)


def listed_actions(manifest: Manifest, limit: limits.Limit) -> list[C2paAction]:
    return [
        C2paAction(
            action=text_of(action.get("action")),
            software_agent=_agent(action.get("softwareAgent")),
            when=text_of(action.get("when")),
            digital_source_type=text_of(action.get("digitalSourceType")),
            description=text_of(action.get("description")),
        )
        for action in actions_of(manifest)[: limit.most]
    ]


def _ingredient(
    ingredient: Ingredient, lineage: Lineage, declared: dict[Manifest, _Declared]
) -> C2paIngredient:
    types = set(types_in(ingredient.fields))
    stated = _Declared(not types.isdisjoint(AI_SOURCE_TYPES), types)
    origin = declared[ingredient.manifest] if ingredient.manifest else stated
    signer = ingredient.manifest and lineage.signers.get(ingredient.manifest)
    return C2paIngredient(
        title=text_of(ingredient.fields.get("dc:title")),
        relationship=text_of(ingredient.fields.get("relationship")),
        depth=ingredient.depth,
        has_manifest=ingredient.reference is not None,
        signer=signer.certificate.common_name if signer else None,
        ai_declared=origin.is_ai,
        digital_source_types=sorted(origin.types)[:_MOST_LISTED],
        failures=sorted(ingredient.failures),
        recorded_failures=sorted({fault.code[:80] for fault in ingredient.recorded()})[
            :_MOST_LISTED
        ],
    )
