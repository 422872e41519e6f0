# Generated from locales/aicpm.pot by `python -m tools.messages`.
from typing import Literal

from aicpm._messages import Variants, message

MANIFEST_MISSING = Variants[Literal["badge", "caveat", "detail"]](
    {
        "badge": message("issue.manifest_missing.badge", "manifest missing"),
        "caveat": message("issue.manifest_missing.caveat", "cannot be checked"),
        "detail": message(
            "issue.manifest_missing.detail",
            "The page's list of signatures is missing or cannot be used.",
        ),
    }
)
MANIFEST_REJECTED = Variants[Literal["badge", "caveat", "detail"]](
    {
        "badge": message("issue.manifest_rejected.badge", "manifest rejected"),
        "caveat": message("issue.manifest_rejected.caveat", "cannot be checked"),
        "detail": message(
            "issue.manifest_rejected.detail",
            "The page's list of signatures is missing or cannot be used.",
        ),
    }
)
INVALID = Variants[Literal["badge", "caveat", "detail"]](
    {
        "badge": message("issue.invalid.badge", "invalid signature"),
        "caveat": message("issue.invalid.caveat", "invalid signature"),
        "detail": message(
            "issue.invalid.detail", "A signature fails, so something was changed or forged."
        ),
    }
)
REVOKED_KEY = Variants[Literal["badge", "caveat", "detail"]](
    {
        "badge": message("issue.revoked_key.badge", "revoked key"),
        "caveat": message("issue.revoked_key.caveat", "revoked key"),
        "detail": message("issue.revoked_key.detail", "A key that signed it has been disowned."),
    }
)
KEY_MISMATCH = Variants[Literal["badge", "caveat", "detail"]](
    {
        "badge": message("issue.key_mismatch.badge", "key mismatch"),
        "caveat": message("issue.key_mismatch.caveat", "key mismatch"),
        "detail": message(
            "issue.key_mismatch.detail", "It uses a known provider's name with another key."
        ),
    }
)
ALTERED = Variants[Literal["badge", "caveat", "detail"]](
    {
        "badge": message("issue.altered.badge", "altered presentation"),
        "caveat": message("issue.altered.caveat", "altered presentation"),
        "detail": message(
            "issue.altered.detail", "The page may show other words than were signed."
        ),
    }
)
TRANSLATED = Variants[Literal["badge", "caveat"]](
    {
        "badge": message("issue.translated.badge", "translated page"),
        "caveat": message("issue.translated.caveat", "translated page"),
    }
)
EDITED = Variants[Literal["badge", "caveat", "detail"]](
    {
        "badge": message("issue.edited.badge", "edited"),
        "caveat": message("issue.edited.caveat", "edited"),
        "detail": message("issue.edited.detail", "Some of the text is no longer what was signed."),
    }
)
UNVERIFIABLE = Variants[Literal["badge", "caveat", "detail"]](
    {
        "badge": message("issue.unverifiable.badge", "unverifiable"),
        "caveat": message("issue.unverifiable.caveat", "unverifiable"),
        "detail": message(
            "issue.unverifiable.detail",
            "Some of the text that the page lists as signed could not be checked.",
        ),
    }
)
UNLISTED_MARKER = Variants[Literal["badge", "caveat", "detail"]](
    {
        "badge": message("issue.unlisted_marker.badge", "unlisted marker"),
        "caveat": message("issue.unlisted_marker.caveat", "unlisted marker"),
        "detail": message(
            "issue.unlisted_marker.detail",
            "The page marks some text as AI's, but gives no signature for it.",
        ),
    }
)
UNREAD_MANIFEST = Variants[Literal["badge", "caveat", "detail"]](
    {
        "badge": message("issue.unread_manifest.badge", "manifest missing"),
        "caveat": message("issue.unread_manifest.caveat", "manifest missing"),
        "detail": message(
            "issue.unread_manifest.detail",
            "One of the page's lists of signatures could not be read.",
        ),
    }
)
NOT_SHOWN = Variants[Literal["badge", "caveat", "detail"]](
    {
        "badge": message("issue.not_shown.badge", "not shown"),
        "caveat": message("issue.not_shown.caveat", "not shown"),
        "detail": message("issue.not_shown.detail", "Some of the signed text is out of sight."),
    }
)
NOT_JUDGED = Variants[Literal["badge", "caveat", "detail"]](
    {
        "badge": message("issue.not_judged.badge", "layout not judged"),
        "caveat": message("issue.not_judged.caveat", "layout not judged"),
        "detail": message(
            "issue.not_judged.detail",
            "It is signed, but we cannot tell whether the page shows it plainly.",
        ),
    }
)
EXPIRED_KEY = Variants[Literal["badge", "caveat", "detail"]](
    {
        "badge": message("issue.expired_key.badge", "expired key"),
        "caveat": message("issue.expired_key.caveat", "expired key"),
        "detail": message(
            "issue.expired_key.detail",
            "A key was used outside its dates, so we cannot confirm who signed.",
        ),
    }
)
ADAPTED = Variants[Literal["badge", "caveat", "detail"]](
    {
        "badge": message("issue.adapted.badge", "edited"),
        "caveat": message("issue.adapted.caveat", "adapted"),
        "detail": message(
            "issue.adapted.detail",
            "The page adapts some of the signed text for this screen or for screen readers.",
        ),
    }
)
NOT_LOADED = Variants[Literal["badge", "caveat", "detail"]](
    {
        "badge": message("issue.not_loaded.badge", "unverifiable"),
        "caveat": message("issue.not_loaded.caveat", "partly loaded"),
        "detail": message(
            "issue.not_loaded.detail", "Some of the signed text is not in the page now."
        ),
    }
)
SELF_ASSERTED = Variants[Literal["badge", "caveat"]](
    {
        "badge": message("issue.self_asserted.badge", "self-asserted key"),
        "caveat": message("issue.self_asserted.caveat", "signer not confirmed"),
    }
)
UNSIGNED_RECORD = Variants[Literal["badge"]](
    {"badge": message("issue.unsigned_record.badge", "unsigned record")}
)
LOOKALIKE = Variants[Literal["badge"]](
    {"badge": message("issue.lookalike.badge", "look-alike name")}
)
EXCERPT = Variants[Literal["badge"]]({"badge": message("issue.excerpt.badge", "excerpt")})
INTACT = Variants[Literal["badge"]]({"badge": message("issue.intact.badge", "verified")})
C2PA_FORGED = Variants[Literal["caveat", "detail", "headline"]](
    {
        "caveat": message("issue.c2pa_forged.caveat", "invalid signature"),
        "detail": message(
            "issue.c2pa_forged.detail", "Its signature fails, so something was changed or forged."
        ),
        "headline": message("issue.c2pa_forged.headline", "Its signature fails"),
    }
)
C2PA_CHANGED = Variants[Literal["badge", "caveat", "text", "html", "detail", "headline"]](
    {
        "badge": message("issue.c2pa_changed.badge", "content changed"),
        "caveat": message("issue.c2pa_changed.caveat", "content changed"),
        "text": message("issue.c2pa_changed.text", "The text was changed after it was signed."),
        "html": message("issue.c2pa_changed.html", "The page was changed after it was signed."),
        "detail": message(
            "issue.c2pa_changed.detail", "The file or its metadata was changed after it was signed."
        ),
        "headline": message("issue.c2pa_changed.headline", "Not what was signed"),
    }
)
C2PA_REVOKED = Variants[Literal["badge", "caveat", "detail", "headline"]](
    {
        "badge": message("issue.c2pa_revoked.badge", "revoked certificate"),
        "caveat": message("issue.c2pa_revoked.caveat", "revoked signer"),
        "detail": message(
            "issue.c2pa_revoked.detail", "The certificate of its signer has been disowned."
        ),
        "headline": message("issue.c2pa_revoked.headline", "Its signer has been disowned"),
    }
)
C2PA_FORGED_SOURCE = Variants[Literal["caveat", "detail"]](
    {
        "caveat": message("issue.c2pa_forged_source.caveat", "invalid signature"),
        "detail": message(
            "issue.c2pa_forged_source.detail",
            "It was made from a file whose signature fails or has been disowned.",
        ),
    }
)
C2PA_UNCHECKED = Variants[
    Literal["badge", "caveat", "headline", "image", "video", "audio", "text", "html", "detail"]
](
    {
        "badge": message("issue.c2pa_unchecked.badge", "not checked"),
        "caveat": message("issue.c2pa_unchecked.caveat", "not checked"),
        "headline": message("issue.c2pa_unchecked.headline", "Could not be checked"),
        "image": message(
            "issue.c2pa_unchecked.image", "The picture has a signature that could not be checked."
        ),
        "video": message(
            "issue.c2pa_unchecked.video", "The video has a signature that could not be checked."
        ),
        "audio": message(
            "issue.c2pa_unchecked.audio", "The sound has a signature that could not be checked."
        ),
        "text": message(
            "issue.c2pa_unchecked.text", "The text has a signature that could not be checked."
        ),
        "html": message(
            "issue.c2pa_unchecked.html", "The page has a signature that could not be checked."
        ),
        "detail": message(
            "issue.c2pa_unchecked.detail", "The content has a signature that could not be checked."
        ),
    }
)
C2PA_INVALID = Variants[Literal["badge"]]({"badge": message("issue.c2pa_invalid.badge", "invalid")})
C2PA_UNFIT = Variants[Literal["badge"]](
    {"badge": message("issue.c2pa_unfit.badge", "invalid certificate")}
)
C2PA_INGREDIENT = Variants[Literal["badge"]](
    {"badge": message("issue.c2pa_ingredient.badge", "broken ingredient")}
)
C2PA_FAULTY = Variants[Literal["caveat", "image", "video", "audio", "text", "html", "detail"]](
    {
        "caveat": message("issue.c2pa_faulty.caveat", "signer not confirmed"),
        "image": message(
            "issue.c2pa_faulty.image",
            "The picture is unchanged, but its signature has a technical fault, so we cannot confirm who signed.",
        ),
        "video": message(
            "issue.c2pa_faulty.video",
            "The video is unchanged, but its signature has a technical fault, so we cannot confirm who signed.",
        ),
        "audio": message(
            "issue.c2pa_faulty.audio",
            "The sound is unchanged, but its signature has a technical fault, so we cannot confirm who signed.",
        ),
        "text": message(
            "issue.c2pa_faulty.text",
            "The text is unchanged, but its signature has a technical fault, so we cannot confirm who signed.",
        ),
        "html": message(
            "issue.c2pa_faulty.html",
            "The page is unchanged, but its signature has a technical fault, so we cannot confirm who signed.",
        ),
        "detail": message(
            "issue.c2pa_faulty.detail",
            "The content is unchanged, but its signature has a technical fault, so we cannot confirm who signed.",
        ),
    }
)
C2PA_NO_LISTS = Variants[
    Literal["badge", "caveat", "image", "video", "audio", "text", "html", "detail"]
](
    {
        "badge": message("issue.c2pa_no_lists.badge", "trust lists missing"),
        "caveat": message("issue.c2pa_no_lists.caveat", "signer not confirmed"),
        "image": message(
            "issue.c2pa_no_lists.image",
            "The picture is unchanged, but we cannot confirm who signed.",
        ),
        "video": message(
            "issue.c2pa_no_lists.video", "The video is unchanged, but we cannot confirm who signed."
        ),
        "audio": message(
            "issue.c2pa_no_lists.audio", "The sound is unchanged, but we cannot confirm who signed."
        ),
        "text": message(
            "issue.c2pa_no_lists.text", "The text is unchanged, but we cannot confirm who signed."
        ),
        "html": message(
            "issue.c2pa_no_lists.html", "The page is unchanged, but we cannot confirm who signed."
        ),
        "detail": message(
            "issue.c2pa_no_lists.detail",
            "The content is unchanged, but we cannot confirm who signed.",
        ),
    }
)
C2PA_EXPIRED = Variants[
    Literal["badge", "caveat", "image", "video", "audio", "text", "html", "detail"]
](
    {
        "badge": message("issue.c2pa_expired.badge", "expired certificate"),
        "caveat": message("issue.c2pa_expired.caveat", "signer not confirmed"),
        "image": message(
            "issue.c2pa_expired.image",
            "The picture is unchanged, but its signer's certificate has run out, so we cannot confirm who signed.",
        ),
        "video": message(
            "issue.c2pa_expired.video",
            "The video is unchanged, but its signer's certificate has run out, so we cannot confirm who signed.",
        ),
        "audio": message(
            "issue.c2pa_expired.audio",
            "The sound is unchanged, but its signer's certificate has run out, so we cannot confirm who signed.",
        ),
        "text": message(
            "issue.c2pa_expired.text",
            "The text is unchanged, but its signer's certificate has run out, so we cannot confirm who signed.",
        ),
        "html": message(
            "issue.c2pa_expired.html",
            "The page is unchanged, but its signer's certificate has run out, so we cannot confirm who signed.",
        ),
        "detail": message(
            "issue.c2pa_expired.detail",
            "The content is unchanged, but its signer's certificate has run out, so we cannot confirm who signed.",
        ),
    }
)
C2PA_NO_REVOCATION = Variants[
    Literal["badge", "caveat", "image", "video", "audio", "text", "html", "detail"]
](
    {
        "badge": message("issue.c2pa_no_revocation.badge", "revocation unknown"),
        "caveat": message("issue.c2pa_no_revocation.caveat", "signer not confirmed"),
        "image": message(
            "issue.c2pa_no_revocation.image",
            "The picture is unchanged, but we could not ask whether its signer has been disowned.",
        ),
        "video": message(
            "issue.c2pa_no_revocation.video",
            "The video is unchanged, but we could not ask whether its signer has been disowned.",
        ),
        "audio": message(
            "issue.c2pa_no_revocation.audio",
            "The sound is unchanged, but we could not ask whether its signer has been disowned.",
        ),
        "text": message(
            "issue.c2pa_no_revocation.text",
            "The text is unchanged, but we could not ask whether its signer has been disowned.",
        ),
        "html": message(
            "issue.c2pa_no_revocation.html",
            "The page is unchanged, but we could not ask whether its signer has been disowned.",
        ),
        "detail": message(
            "issue.c2pa_no_revocation.detail",
            "The content is unchanged, but we could not ask whether its signer has been disowned.",
        ),
    }
)
C2PA_UNTRUSTED = Variants[
    Literal["badge", "caveat", "image", "video", "audio", "text", "html", "detail"]
](
    {
        "badge": message("issue.c2pa_untrusted.badge", "unlisted signer"),
        "caveat": message("issue.c2pa_untrusted.caveat", "signer not confirmed"),
        "image": message(
            "issue.c2pa_untrusted.image",
            "The picture is unchanged, but we cannot confirm who signed.",
        ),
        "video": message(
            "issue.c2pa_untrusted.video",
            "The video is unchanged, but we cannot confirm who signed.",
        ),
        "audio": message(
            "issue.c2pa_untrusted.audio",
            "The sound is unchanged, but we cannot confirm who signed.",
        ),
        "text": message(
            "issue.c2pa_untrusted.text", "The text is unchanged, but we cannot confirm who signed."
        ),
        "html": message(
            "issue.c2pa_untrusted.html", "The page is unchanged, but we cannot confirm who signed."
        ),
        "detail": message(
            "issue.c2pa_untrusted.detail",
            "The content is unchanged, but we cannot confirm who signed.",
        ),
    }
)
C2PA_PARTLY = Variants[
    Literal["badge", "caveat", "image", "video", "audio", "text", "html", "detail"]
](
    {
        "badge": message("issue.c2pa_partly.badge", "partly signed"),
        "caveat": message("issue.c2pa_partly.caveat", "partly signed"),
        "image": message(
            "issue.c2pa_partly.image", "The signature covers only a part of the picture."
        ),
        "video": message(
            "issue.c2pa_partly.video", "The signature covers only a part of the video."
        ),
        "audio": message(
            "issue.c2pa_partly.audio", "The signature covers only a part of the sound."
        ),
        "text": message("issue.c2pa_partly.text", "The signature covers only a part of the text."),
        "html": message("issue.c2pa_partly.html", "The signature covers only a part of the page."),
        "detail": message(
            "issue.c2pa_partly.detail", "The signature covers only a part of the content."
        ),
    }
)
C2PA_LONE_SEGMENT = Variants[Literal["headline", "caveat", "detail"]](
    {
        "headline": message("issue.c2pa_lone_segment.headline", "Could not be checked"),
        "caveat": message("issue.c2pa_lone_segment.caveat", "not checked"),
        "detail": message(
            "issue.c2pa_lone_segment.detail",
            "This is one segment of a signed stream. The signature is in the stream's first file, its initialisation segment, so the two must be checked together.",
        ),
    }
)
C2PA_NO_SEGMENTS = Variants[Literal["headline", "caveat", "detail"]](
    {
        "headline": message("issue.c2pa_no_segments.headline", "Could not be checked"),
        "caveat": message("issue.c2pa_no_segments.caveat", "not checked"),
        "detail": message(
            "issue.c2pa_no_segments.detail",
            "This is only the start of a signed stream. Its pictures and sound are in segments that were not given, so they were not checked.",
        ),
    }
)
C2PA_INCOMPLETE = Variants[Literal["badge", "caveat", "detail"]](
    {
        "badge": message("issue.c2pa_incomplete.badge", "partly checked"),
        "caveat": message("issue.c2pa_incomplete.caveat", "partly checked"),
        "detail": message(
            "issue.c2pa_incomplete.detail",
            "Only a part of the stream was checked, because some of its signed segments were not given.",
        ),
    }
)
C2PA_ALTERED = Variants[Literal["badge", "caveat", "detail"]](
    {
        "badge": message("issue.c2pa_altered.badge", "altered presentation"),
        "caveat": message("issue.c2pa_altered.caveat", "altered presentation"),
        "detail": message(
            "issue.c2pa_altered.detail", "The page may show other words than were signed."
        ),
    }
)
C2PA_NOT_SHOWN = Variants[Literal["badge", "caveat", "detail"]](
    {
        "badge": message("issue.c2pa_not_shown.badge", "not shown"),
        "caveat": message("issue.c2pa_not_shown.caveat", "not shown"),
        "detail": message("issue.c2pa_not_shown.detail", "The signed text is out of sight."),
    }
)
C2PA_NOT_JUDGED = Variants[Literal["badge", "caveat", "detail"]](
    {
        "badge": message("issue.c2pa_not_judged.badge", "layout not judged"),
        "caveat": message("issue.c2pa_not_judged.caveat", "layout not judged"),
        "detail": message(
            "issue.c2pa_not_judged.detail",
            "We cannot tell whether the page shows the text as signed.",
        ),
    }
)
C2PA_SECOND_HAND = Variants[Literal["caveat", "image", "video", "audio", "text", "html", "detail"]](
    {
        "caveat": message("issue.c2pa_second_hand.caveat", "signer not confirmed"),
        "image": message(
            "issue.c2pa_second_hand.image",
            "The picture is unchanged, but we cannot confirm who signed the file that it was made from.",
        ),
        "video": message(
            "issue.c2pa_second_hand.video",
            "The video is unchanged, but we cannot confirm who signed the file that it was made from.",
        ),
        "audio": message(
            "issue.c2pa_second_hand.audio",
            "The sound is unchanged, but we cannot confirm who signed the file that it was made from.",
        ),
        "text": message(
            "issue.c2pa_second_hand.text",
            "The text is unchanged, but we cannot confirm who signed the file that it was made from.",
        ),
        "html": message(
            "issue.c2pa_second_hand.html",
            "The page is unchanged, but we cannot confirm who signed the file that it was made from.",
        ),
        "detail": message(
            "issue.c2pa_second_hand.detail",
            "The content is unchanged, but we cannot confirm who signed the file that it was made from.",
        ),
    }
)
C2PA_TRUSTED = Variants[Literal["badge"]]({"badge": message("issue.c2pa_trusted.badge", "trusted")})
ATTESTATION_LINKED = Variants[Literal["badge", "caveat", "detail"]](
    {
        "badge": message("issue.attestation_linked.badge", "linked"),
        "caveat": message("issue.attestation_linked.caveat", "linked"),
        "detail": message(
            "issue.attestation_linked.detail", "The record is intact, but anyone can link to it."
        ),
    }
)
ATTESTATION_PINNED = Variants[Literal["badge"]](
    {"badge": message("issue.attestation_pinned.badge", "verified")}
)
ATTESTATION_REGISTERED = Variants[Literal["badge", "caveat", "detail"]](
    {
        "badge": message("issue.attestation_registered.badge", "key listed by Invoance"),
        "caveat": message("issue.attestation_registered.caveat", "signer not confirmed"),
        "detail": message(
            "issue.attestation_registered.detail",
            "The record is intact, but we cannot confirm who signed.",
        ),
    }
)
ATTESTATION_SELF_ASSERTED = Variants[Literal["badge", "caveat", "detail"]](
    {
        "badge": message("issue.attestation_self_asserted.badge", "self-asserted key"),
        "caveat": message("issue.attestation_self_asserted.caveat", "signer not confirmed"),
        "detail": message(
            "issue.attestation_self_asserted.detail",
            "The record is intact, but we cannot confirm who signed.",
        ),
    }
)
ATTESTATION_MISMATCH = Variants[Literal["badge", "caveat"]](
    {
        "badge": message("issue.attestation_mismatch.badge", "key mismatch"),
        "caveat": message("issue.attestation_mismatch.caveat", "key mismatch"),
    }
)
ATTESTATION_OTHER_ISSUER = Variants[Literal["badge", "caveat"]](
    {
        "badge": message("issue.attestation_other_issuer.badge", "other issuer"),
        "caveat": message("issue.attestation_other_issuer.caveat", "other issuer"),
    }
)
ATTESTATION_REVOKED = Variants[Literal["badge", "caveat"]](
    {
        "badge": message("issue.attestation_revoked.badge", "revoked key"),
        "caveat": message("issue.attestation_revoked.caveat", "revoked key"),
    }
)
ATTESTATION_EXPIRED = Variants[Literal["badge", "caveat"]](
    {
        "badge": message("issue.attestation_expired.badge", "expired key"),
        "caveat": message("issue.attestation_expired.caveat", "expired key"),
    }
)
ATTESTATION_INVALID = Variants[Literal["badge", "caveat"]](
    {
        "badge": message("issue.attestation_invalid.badge", "invalid signature"),
        "caveat": message("issue.attestation_invalid.caveat", "invalid signature"),
    }
)
ATTESTATION_DIFFERS = Variants[Literal["badge", "caveat"]](
    {
        "badge": message("issue.attestation_differs.badge", "record changed"),
        "caveat": message("issue.attestation_differs.caveat", "record changed"),
    }
)
ATTESTATION_OTHER_CONTENT = Variants[Literal["badge", "caveat"]](
    {
        "badge": message("issue.attestation_other_content.badge", "other content"),
        "caveat": message("issue.attestation_other_content.caveat", "other content"),
    }
)
ATTESTATION_SERVER_CONFIRMS = Variants[Literal["badge", "caveat"]](
    {
        "badge": message("issue.attestation_server_confirms.badge", "server's word"),
        "caveat": message("issue.attestation_server_confirms.caveat", "server's word"),
    }
)
ATTESTATION_SERVER_DENIES = Variants[Literal["badge", "caveat"]](
    {
        "badge": message("issue.attestation_server_denies.badge", "not confirmed"),
        "caveat": message("issue.attestation_server_denies.caveat", "not confirmed"),
    }
)
ATTESTATION_NOT_ASKED = Variants[Literal["badge", "caveat"]](
    {
        "badge": message("issue.attestation_not_asked.badge", "not looked up"),
        "caveat": message("issue.attestation_not_asked.caveat", "not looked up"),
    }
)
ATTESTATION_UNCHECKED = Variants[Literal["badge", "caveat"]](
    {
        "badge": message("issue.attestation_unchecked.badge", "not checked"),
        "caveat": message("issue.attestation_unchecked.caveat", "not checked"),
    }
)
APP_CHANGED = Variants[Literal["badge", "caveat", "detail"]](
    {
        "badge": message("issue.app_changed.badge", "content changed"),
        "caveat": message("issue.app_changed.caveat", "content changed"),
        "detail": message(
            "issue.app_changed.detail", "The content is not what that label was written for."
        ),
    }
)
APP_DISPUTED = Variants[Literal["badge"]](
    {"badge": message("issue.app_disputed.badge", "server disagrees")}
)
APP_UNKNOWN = Variants[Literal["badge"]]({"badge": message("issue.app_unknown.badge", "not found")})
APP_UNSIGNED = Variants[Literal["badge"]](
    {"badge": message("issue.app_unsigned.badge", "unsigned")}
)
DOUBTFUL_WATERMARK = Variants[Literal["caveat", "detail"]](
    {
        "caveat": message("issue.doubtful_watermark.caveat", "doubtful watermark"),
        "detail": message(
            "issue.doubtful_watermark.detail",
            "Its watermark does not lead to a signature for this content, and may be forged.",
        ),
    }
)
ATTESTATION_LINKED_UNCONFIRMED = Variants[Literal["badge", "caveat", "detail"]](
    {
        "badge": message("issue.attestation_linked_unconfirmed.badge", "linked"),
        "caveat": message("issue.attestation_linked_unconfirmed.caveat", "signer not confirmed"),
        "detail": message(
            "issue.attestation_linked_unconfirmed.detail",
            "The record is intact, but we cannot confirm who signed.",
        ),
    }
)
