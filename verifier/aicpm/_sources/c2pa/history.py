"""The report's `history`: each step that led to the content, and who vouches for it."""

from aicpm._core import limits
from aicpm._core.codes import Standing
from aicpm._core.origin import AI_SOURCE_TYPES
from aicpm._core.sections import C2paStep
from aicpm._core.times import format_time
from aicpm._sources.c2pa.capture import capture_of
from aicpm._sources.c2pa.contents import listed_actions
from aicpm._sources.c2pa.declarations import declares_ai, tool_of, types_in
from aicpm._sources.c2pa.ingredients import Ingredient
from aicpm._sources.c2pa.lineage import Lineage
from aicpm._sources.c2pa.manifests import Manifest, text_of
from aicpm._sources.c2pa.signer import REVOKED
from aicpm._sources.c2pa.thumbnails import Thumbnails

OTHER_THAN_SIGNED = ("assertion.hashedURI.mismatch", "assertion.missing", "assertion.undeclared")


def history_of(
    lineage: Lineage, thumbnails: Thumbnails, *, is_unchanged: bool, with_place: bool
) -> list[C2paStep]:
    """The content itself, and then its ingredients.

    Anyone can name a famous photo as an ingredient of a fake. So a step is confirmed only if
    confirmed signers lead all the way from the content to it.
    """
    confirmed: set[Manifest | None] = set()

    def step(manifest: Manifest | None, ingredient: Ingredient | None) -> C2paStep:
        is_linked = ingredient.holder in confirmed if ingredient else is_unchanged
        standing = _standing(manifest, ingredient, is_linked=is_linked)
        confirmed.update([manifest] if standing == "confirmed" else [])
        if ingredient and ingredient.link_failure:
            manifest = None  # it is not the one that was used
        fields = ingredient.fields if ingredient else {}
        signer = manifest and lineage.signers.get(manifest)
        timestamp = signer and signer.timestamp
        own = thumbnails.of_claim(manifest) if manifest and standing != "invalid" else None
        seen = thumbnails.of_ingredient(ingredient) if ingredient else None
        thumbnail = (own or seen) if standing == "confirmed" else (seen or own)
        return C2paStep(
            depth=ingredient.depth if ingredient else 0,
            title=text_of(fields.get("dc:title")),
            relationship=text_of(fields.get("relationship")),
            link_confirmed=is_linked,
            standing=standing,
            signer=signer.certificate.organization or signer.certificate.common_name
            if signer
            else None,
            signer_list=signer.listed_in if signer else None,
            tool=tool_of(lineage, manifest) if manifest else None,
            time=format_time(timestamp.time) if timestamp else None,
            time_trusted=bool(timestamp and timestamp.trusted),
            actions=listed_actions(manifest, limits.STEP_ACTIONS) if manifest else [],
            ai_declared=declares_ai(manifest)
            if manifest
            else any(name in AI_SOURCE_TYPES for name in types_in(fields)),
            capture=capture_of(manifest, with_place=with_place) if manifest else None,
            thumbnail=thumbnail,
            thumbnail_confirmed=bool(thumbnail)
            and (standing == "confirmed" or (thumbnail == seen and is_linked)),
        )

    earlier = lineage.ingredients[: limits.LISTED_STEPS.most - 1]
    return [step(lineage.active, None), *(step(one.manifest, one) for one in earlier)]


def _standing(
    manifest: Manifest | None, ingredient: Ingredient | None, *, is_linked: bool
) -> Standing:
    if ingredient and ingredient.link_failure:
        return "invalid"
    if manifest is None:
        return "unchecked" if ingredient and ingredient.unchecked else "unsigned"
    if manifest.unchecked:
        return "unchecked"
    if not manifest.is_signed or manifest.failures.keys() & {*OTHER_THAN_SIGNED, REVOKED}:
        return "invalid"
    return "signed" if manifest.failures else "confirmed" if is_linked else "detached"
