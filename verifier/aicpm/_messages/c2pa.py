# Generated from locales/aicpm.pot by `python -m tools.messages`.
from typing import Literal

from aicpm._messages import Message, Variants, message


def badge(*, result: str) -> Message:
    return message("c2pa.badge", "C2PA: {result}", result=result)


EXPLANATION = Variants[
    Literal[
        "trusted",
        "untrusted",
        "changed",
        "invalid",
        "unfit",
        "revoked",
        "expired",
        "no_lists",
        "ingredient",
        "no_revocation",
        "partly",
        "incomplete",
        "altered",
        "not_shown",
        "not_judged",
        "unchecked",
    ]
](
    {
        "trusted": message(
            "c2pa.explanation.trusted",
            "The Content Credentials are intact, and their signer is trusted.",
        ),
        "untrusted": message(
            "c2pa.explanation.untrusted",
            "The Content Credentials are intact, but a signer's certificate leads to no trust anchor, so anyone could have used that name.",
        ),
        "changed": message(
            "c2pa.explanation.changed",
            "The content or its metadata is not what its Content Credentials were signed for.",
        ),
        "invalid": message("c2pa.explanation.invalid", "The Content Credentials fail validation."),
        "unfit": message(
            "c2pa.explanation.unfit",
            "The Content Credentials were signed with a certificate that may not sign them.",
        ),
        "revoked": message(
            "c2pa.explanation.revoked", "The certificate behind the Content Credentials is revoked."
        ),
        "expired": message(
            "c2pa.explanation.expired",
            "The content is unchanged since it was signed, but the certificate is outside its dates, and no trusted timestamp shows that it was valid at the time.",
        ),
        "no_lists": message(
            "c2pa.explanation.no_lists",
            "The content is unchanged since it was signed, but neither its signer nor the time of signing can be confirmed.",
        ),
        "ingredient": message(
            "c2pa.explanation.ingredient",
            "The Content Credentials of something that went into this content are missing or fail.",
        ),
        "no_revocation": message(
            "c2pa.explanation.no_revocation",
            "The Content Credentials are intact, but the required revocation check could not be made.",
        ),
        "partly": message(
            "c2pa.explanation.partly",
            "The Content Credentials are intact, but they leave out part of the content.",
        ),
        "incomplete": message(
            "c2pa.explanation.incomplete",
            "The Content Credentials are intact and match the segments that were given, but those are only a part of the stream.",
        ),
        "altered": message(
            "c2pa.explanation.altered",
            "The Content Credentials are intact, but the page may show something else.",
        ),
        "not_shown": message(
            "c2pa.explanation.not_shown",
            "The Content Credentials are intact, but the text is not in sight.",
        ),
        "not_judged": message(
            "c2pa.explanation.not_judged",
            "The Content Credentials are intact, but how the page shows the text was not judged.",
        ),
        "unchecked": message(
            "c2pa.explanation.unchecked",
            "There are Content Credentials that could not be fully checked.",
        ),
    }
)
GET_LISTS = message(
    "c2pa.get_lists",
    "The official C2PA trust lists are missing. Download them in the extension's settings, or with “aicpm trust download-c2pa”.",
)
LEGACY = message(
    "c2pa.legacy",
    "The signer is on C2PA's legacy list, and not on the official one that replaced it.",
)
NEWS_PUBLISHER = message(
    "c2pa.news_publisher", "That signer is on IPTC's list of verified news publishers."
)
SIGNER_LIST = Variants[Literal["official", "iptc", "own", "legacy"]](
    {
        "official": message("c2pa.signer_list.official", "C2PA's official list"),
        "iptc": message("c2pa.signer_list.iptc", "IPTC's list of verified news publishers"),
        "own": message("c2pa.signer_list.own", "Your own trusted certificates"),
        "legacy": message("c2pa.signer_list.legacy", "C2PA's older (legacy) list"),
    }
)
OLDER_LIST = message("c2pa.older_list", "That signer is only on an older list of approved signers.")
AI_DECLARED = message("c2pa.ai_declared", "They declare that AI generated it, in whole or in part.")
AI_DECLARED_UNCONFIRMED = message(
    "c2pa.ai_declared_unconfirmed",
    "They declare that AI generated it, in whole or in part, with the caveat just given.",
)
PARTLY_SHOWN = message("c2pa.partly_shown", "Some whole blocks of the signed page are not shown.")
METADATA_EXCLUDED = message(
    "c2pa.metadata_excluded", "Some of the file's metadata is not covered by the signature."
)
CONTENT_EXCLUDED = message(
    "c2pa.content_excluded",
    "The signature leaves out some of the content, or the tables that locate it, so a change there would go unnoticed.",
)
PARTS_REMOVED = message(
    "c2pa.parts_removed",
    "An optional part of the file, such as a moving picture, has been removed.",
)
RECORDED_FAILURE = message(
    "c2pa.recorded_failure",
    "An ingredient had already failed validation when it was used, as its signer recorded.",
)
RECORDED_SIGNER = message(
    "c2pa.recorded_signer",
    "An ingredient's signer leads to no trust anchor, as was recorded when it was used.",
)
SILENT_ON_AI = message("c2pa.silent_on_ai", "Signed, with no mention of AI")
UNCONFIRMED = message("c2pa.unconfirmed", "Signed, but not confirmed")
PHOTOGRAPHED = Variants[Literal["confirmed", "signed"]](
    {
        "confirmed": message("c2pa.photographed.confirmed", "Taken with a camera"),
        "signed": message("c2pa.photographed.signed", "Taken with a camera, says its signature"),
    }
)
RECORDED = Variants[Literal["confirmed", "signed"]](
    {
        "confirmed": message("c2pa.recorded.confirmed", "Recorded with a camera or microphone"),
        "signed": message(
            "c2pa.recorded.signed", "Recorded with a camera or microphone, says its signature"
        ),
    }
)
PROVES_INTACT = message(
    "c2pa.proves_intact",
    "Content with intact Content Credentials is unchanged since they were signed.",
)
PROVES_TRUSTED = message(
    "c2pa.proves_trusted", "The C2PA signer's certificate leads to an anchor in the trust store."
)
PROVES_TIME = message(
    "c2pa.proves_time", "A trusted authority saw the C2PA signature at the time shown."
)
PROVES_NOT_REVOKED = message(
    "c2pa.proves_not_revoked",
    "The certificate's issuer states that it was not revoked when it signed.",
)
NOT_ACCURATE = message(
    "c2pa.not_accurate",
    "That what the Content Credentials say, such as their actions, is accurate or complete.",
)
NOT_SIGNER = message("c2pa.not_signer", "Who signed the Content Credentials.")
NOT_TIME = message("c2pa.not_time", "When the Content Credentials were signed.")
NOT_UNREVOKED = message(
    "c2pa.not_unrevoked", "That the C2PA signer's certificate has not been revoked."
)
NOT_HUMAN = message("c2pa.not_human", "That no AI was involved, merely because none is declared.")
NOT_RESOURCES = message(
    "c2pa.not_resources", "Anything about the images, styles and scripts that the page loads."
)
NOT_OTHER_SEGMENTS = message(
    "c2pa.not_other_segments", "Anything about the segments of the stream that were not given."
)


def segments_missing(*, count: int, signed: int) -> Message:
    return message(
        "c2pa.segments_missing",
        "{count:,} of the stream's {signed:,} signed segments was not given, and so was not checked.",
        "{count:,} of the stream's {signed:,} signed segments were not given, and so were not checked.",
        count=count,
        signed=signed,
    )


def revocation_unknown(*, cause: str) -> Message:
    return message("c2pa.revocation_unknown", "Revocation is unknown: {cause}.", cause=cause)


def skipped(*, part: str) -> Message:
    return message("c2pa.skipped", "Not checked: {part}.", part=part)


ADDED_BY_SCRIPT = message(
    "c2pa.added_by_script", "a manifest that a script added, since it is not in the page as served"
)
NO_SERVED_BYTES = message(
    "c2pa.no_served_bytes",
    "the page's own manifest, since the bytes that were served are not at hand",
)
TEXT_DIFFERS = message(
    "c2pa.text_differs", "the text on screen, which differs from the text of the signed page"
)
OTHER_FORMAT = message("c2pa.other_format", "Content Credentials in this kind of file")
OUT_OF_PLACE = message(
    "c2pa.out_of_place", "Content Credentials that are not where this kind of file keeps its own"
)
SVG_IN_TEXT = message("c2pa.svg_in_text", "Content Credentials of a drawing inside this text")
FRAGMENTED = message(
    "c2pa.fragmented",
    "the content, which is fragmented and hashed in a way that aicpm does not read",
)
NO_SEGMENTS = message(
    "c2pa.no_segments",
    "the stream's segments, which you can give with “aicpm verify INIT.mp4 --segments FILE…”",
)
LIVE_SEGMENTS = message("c2pa.live_segments", "the segments of live video")
SEGMENT = message(
    "c2pa.segment",
    "one segment of a fragmented stream, whose credentials are in its initialisation segment",
)
ML_DSA = message("c2pa.ml_dsa", "a signature that needs ML-DSA")
NO_CONTENT = message("c2pa.no_content", "the content, since only its manifest store was given")
PRERELEASE = message("c2pa.prerelease", "a manifest in a draft form from before C2PA 1.0")
SESSION_KEYS = message("c2pa.session_keys", "the live video's session keys")
NO_WEB_CRYPTO = message(
    "c2pa.no_web_crypto", "the signatures, which need WebCrypto, and a plain http: page has none"
)


def remote_manifest(*, address: str, cause: str) -> Message:
    return message(
        "c2pa.remote_manifest", "the manifest at {address}: {cause}", address=address, cause=cause
    )


INHERITED_BINDING = message(
    "c2pa.inherited_binding", "the hard binding, which is in that ingredient"
)


def binding(*, name: str) -> Message:
    return message("c2pa.binding", "the hard binding {name}", name=name)


NO_BROTLI = message(
    "c2pa.no_brotli", "a compressed manifest, since there is no Brotli decoder here"
)


def of_ingredient(*, part: str) -> Message:
    return message("c2pa.of_ingredient", "{part}, of an ingredient", part=part)


WATERMARK = message("c2pa.watermark", "the watermark")
UNCHECKED_IDENTITY = message("c2pa.unchecked_identity", "the CAWG identity assertion")
FURTHER_IDENTITIES = message(
    "c2pa.further_identities", "further CAWG identities, such as those in earlier versions"
)
UNREAD_ASSERTION = Variants[Literal["c2pa.cloud-data", "c2pa.external-reference"]](
    {
        "c2pa.cloud-data": message(
            "c2pa.unread_assertion.c2pa.cloud-data", "assertions stored on a server"
        ),
        "c2pa.external-reference": message(
            "c2pa.unread_assertion.c2pa.external-reference", "data that the manifest refers to"
        ),
    }
)
TITLE = Variants[Literal["text", "html", "image", "video", "audio"]](
    {
        "text": message("c2pa.title.text", "Content Credentials of a passage"),
        "html": message("c2pa.title.html", "Content Credentials of this page"),
        "image": message("c2pa.title.image", "Content Credentials of this image"),
        "video": message("c2pa.title.video", "Content Credentials of this video"),
        "audio": message("c2pa.title.audio", "Content Credentials of this audio"),
    }
)
FILE_TITLE = message("c2pa.file_title", "Content Credentials of this file")
ROW = Variants[
    Literal[
        "origin",
        "signer",
        "signer_list",
        "generator",
        "tool",
        "certificate",
        "timestamp",
        "actions",
        "model_type",
        "address",
        "failures",
        "signed_by",
        "in_the_name_of",
        "signed_on",
        "description",
        "model",
        "oversight",
    ]
](
    {
        "origin": message("c2pa.row.origin", "Origin"),
        "signer": message("c2pa.row.signer", "Signer"),
        "signer_list": message("c2pa.row.signer_list", "Signer found in"),
        "generator": message("c2pa.row.generator", "Made with"),
        "tool": message("c2pa.row.tool", "Tool"),
        "certificate": message("c2pa.row.certificate", "Certificate"),
        "timestamp": message("c2pa.row.timestamp", "Timestamp"),
        "actions": message("c2pa.row.actions", "Actions"),
        "model_type": message("c2pa.row.model_type", "Model type"),
        "address": message("c2pa.row.address", "Kept at"),
        "failures": message("c2pa.row.failures", "Failure codes"),
        "signed_by": message("c2pa.row.signed_by", "Signed by"),
        "in_the_name_of": message("c2pa.row.in_the_name_of", "In the name of"),
        "signed_on": message("c2pa.row.signed_on", "Signed on"),
        "description": message("c2pa.row.description", "Description"),
        "model": message("c2pa.row.model", "AI model"),
        "oversight": message("c2pa.row.oversight", "Human oversight"),
    }
)


def unlisted_time(*, time: str) -> Message:
    return message("c2pa.unlisted_time", "{time} (unlisted authority)", time=time)


OVERSIGHT = Variants[Literal["fully_autonomous", "prompt_guided", "human_validated"]](
    {
        "fully_autonomous": message(
            "c2pa.oversight.fully_autonomous", "None: no person guided or checked it"
        ),
        "prompt_guided": message(
            "c2pa.oversight.prompt_guided", "A person guided it, and nobody checked the result"
        ),
        "human_validated": message("c2pa.oversight.human_validated", "A person checked the result"),
    }
)
SOURCE_TYPE = Variants[
    Literal[
        "trainedAlgorithmicMedia",
        "trainedAlgorithmicData",
        "compositeWithTrainedAlgorithmicMedia",
        "compositedWithTrainedAlgorithmicMedia",
        "compositeSynthetic",
        "digitalCapture",
        "computationalCapture",
        "negativeFilm",
        "positiveFilm",
        "print",
        "digitalCreation",
        "digitalArt",
        "humanEdits",
        "minorHumanEdits",
        "composite",
        "compositeCapture",
        "algorithmicMedia",
        "algorithmicallyEnhanced",
        "dataDrivenMedia",
        "screenCapture",
        "virtualRecording",
    ]
](
    {
        "trainedAlgorithmicMedia": message(
            "c2pa.source_type.trainedAlgorithmicMedia", "Generated by AI"
        ),
        "trainedAlgorithmicData": message(
            "c2pa.source_type.trainedAlgorithmicData", "Generated by AI"
        ),
        "compositeWithTrainedAlgorithmicMedia": message(
            "c2pa.source_type.compositeWithTrainedAlgorithmicMedia", "Edited with AI"
        ),
        "compositedWithTrainedAlgorithmicMedia": message(
            "c2pa.source_type.compositedWithTrainedAlgorithmicMedia", "Edited with AI"
        ),
        "compositeSynthetic": message(
            "c2pa.source_type.compositeSynthetic", "Partly generated by AI"
        ),
        "digitalCapture": message(
            "c2pa.source_type.digitalCapture", "Captured with a camera or microphone"
        ),
        "computationalCapture": message(
            "c2pa.source_type.computationalCapture", "Captured with a camera or microphone"
        ),
        "negativeFilm": message("c2pa.source_type.negativeFilm", "Scanned from film or a print"),
        "positiveFilm": message("c2pa.source_type.positiveFilm", "Scanned from film or a print"),
        "print": message("c2pa.source_type.print", "Scanned from film or a print"),
        "digitalCreation": message("c2pa.source_type.digitalCreation", "Made with software"),
        "digitalArt": message("c2pa.source_type.digitalArt", "Made with software"),
        "humanEdits": message("c2pa.source_type.humanEdits", "Edited with ordinary tools"),
        "minorHumanEdits": message(
            "c2pa.source_type.minorHumanEdits", "Edited with ordinary tools"
        ),
        "composite": message("c2pa.source_type.composite", "Put together from several parts"),
        "compositeCapture": message(
            "c2pa.source_type.compositeCapture", "Put together from several parts"
        ),
        "algorithmicMedia": message("c2pa.source_type.algorithmicMedia", "Drawn by a program"),
        "algorithmicallyEnhanced": message(
            "c2pa.source_type.algorithmicallyEnhanced", "Enhanced by a program"
        ),
        "dataDrivenMedia": message("c2pa.source_type.dataDrivenMedia", "Drawn from data"),
        "screenCapture": message("c2pa.source_type.screenCapture", "Captured from a screen"),
        "virtualRecording": message(
            "c2pa.source_type.virtualRecording", "Recorded at a virtual event"
        ),
    }
)
ACTION = Variants[
    Literal[
        "c2pa.addedText",
        "c2pa.adjustedColor",
        "c2pa.color_adjustments",
        "c2pa.changedSpeed",
        "c2pa.drawing",
        "c2pa.edited.metadata",
        "c2pa.orientation",
        "c2pa.placed",
        "c2pa.removed",
        "c2pa.unknown",
        "c2pa.watermarked.bound",
        "c2pa.watermarked.unbound",
        "c2pa.converted",
        "c2pa.created",
        "c2pa.cropped",
        "c2pa.deleted",
        "c2pa.dubbed",
        "c2pa.edited",
        "c2pa.enhanced",
        "c2pa.filtered",
        "c2pa.opened",
        "c2pa.published",
        "c2pa.redacted",
        "c2pa.repackaged",
        "c2pa.resized",
        "c2pa.transcoded",
        "c2pa.translated",
        "c2pa.trimmed",
        "c2pa.watermarked",
    ]
](
    {
        "c2pa.addedText": message("c2pa.action.c2pa.addedText", "text added"),
        "c2pa.adjustedColor": message("c2pa.action.c2pa.adjustedColor", "colours adjusted"),
        "c2pa.color_adjustments": message("c2pa.action.c2pa.color_adjustments", "colours adjusted"),
        "c2pa.changedSpeed": message("c2pa.action.c2pa.changedSpeed", "speed changed"),
        "c2pa.drawing": message("c2pa.action.c2pa.drawing", "drawn on"),
        "c2pa.edited.metadata": message("c2pa.action.c2pa.edited.metadata", "metadata edited"),
        "c2pa.orientation": message("c2pa.action.c2pa.orientation", "turned or flipped"),
        "c2pa.placed": message("c2pa.action.c2pa.placed", "content added"),
        "c2pa.removed": message("c2pa.action.c2pa.removed", "content removed"),
        "c2pa.unknown": message("c2pa.action.c2pa.unknown", "changed in an unknown way"),
        "c2pa.watermarked.bound": message("c2pa.action.c2pa.watermarked.bound", "watermarked"),
        "c2pa.watermarked.unbound": message("c2pa.action.c2pa.watermarked.unbound", "watermarked"),
        "c2pa.converted": message("c2pa.action.c2pa.converted", "converted"),
        "c2pa.created": message("c2pa.action.c2pa.created", "created"),
        "c2pa.cropped": message("c2pa.action.c2pa.cropped", "cropped"),
        "c2pa.deleted": message("c2pa.action.c2pa.deleted", "deleted"),
        "c2pa.dubbed": message("c2pa.action.c2pa.dubbed", "dubbed"),
        "c2pa.edited": message("c2pa.action.c2pa.edited", "edited"),
        "c2pa.enhanced": message("c2pa.action.c2pa.enhanced", "enhanced"),
        "c2pa.filtered": message("c2pa.action.c2pa.filtered", "filtered"),
        "c2pa.opened": message("c2pa.action.c2pa.opened", "opened"),
        "c2pa.published": message("c2pa.action.c2pa.published", "published"),
        "c2pa.redacted": message("c2pa.action.c2pa.redacted", "redacted"),
        "c2pa.repackaged": message("c2pa.action.c2pa.repackaged", "repackaged"),
        "c2pa.resized": message("c2pa.action.c2pa.resized", "resized"),
        "c2pa.transcoded": message("c2pa.action.c2pa.transcoded", "transcoded"),
        "c2pa.translated": message("c2pa.action.c2pa.translated", "translated"),
        "c2pa.trimmed": message("c2pa.action.c2pa.trimmed", "trimmed"),
        "c2pa.watermarked": message("c2pa.action.c2pa.watermarked", "watermarked"),
    }
)


def ingredient(
    code: Literal["parentOf", "componentOf", "inputTo", "other"], /, *, title: str
) -> Message:
    forms = {
        "parentOf": ("c2pa.ingredient.parentOf", "Edited from “{title}”"),
        "componentOf": ("c2pa.ingredient.componentOf", "Contains “{title}”"),
        "inputTo": ("c2pa.ingredient.inputTo", "Based on “{title}”"),
        "other": ("c2pa.ingredient.other", "Used “{title}”"),
    }
    return message(*forms[code], title=title)


UNTITLED = Variants[Literal["parentOf", "componentOf", "inputTo", "other"]](
    {
        "parentOf": message("c2pa.untitled.parentOf", "Edited from an untitled file"),
        "componentOf": message("c2pa.untitled.componentOf", "Contains an untitled file"),
        "inputTo": message("c2pa.untitled.inputTo", "Based on an untitled file"),
        "other": message("c2pa.untitled.other", "Used an untitled file"),
    }
)


def more_history(*, count: int) -> Message:
    return message("c2pa.more_history", "And {count:,} more", "And {count:,} more", count=count)


LAST_STEP = message("c2pa.last_step", "The last signed step")
AS_SIGNED = message("c2pa.as_signed", "The last signer’s own thumbnail")


def thumbnail(code: Literal["parentOf", "other"], /, *, title: str) -> Message:
    forms = {
        "parentOf": ("c2pa.thumbnail.parentOf", "An earlier version: “{title}”"),
        "other": ("c2pa.thumbnail.other", "A file that went into it: “{title}”"),
    }
    return message(*forms[code], title=title)


UNTITLED_THUMBNAIL = Variants[Literal["parentOf", "other"]](
    {
        "parentOf": message("c2pa.untitled_thumbnail.parentOf", "An earlier version"),
        "other": message("c2pa.untitled_thumbnail.other", "A file that went into it"),
    }
)
STANDING = Variants[Literal["confirmed", "detached", "signed", "invalid", "unchecked", "unsigned"]](
    {
        "confirmed": message(
            "c2pa.standing.confirmed", "A confirmed signer vouches for this step."
        ),
        "detached": message(
            "c2pa.standing.detached",
            "A confirmed signer signed this step, but nothing confirms that it belongs to this file.",
        ),
        "signed": message("c2pa.standing.signed", "This step is signed, but not confirmed."),
        "invalid": message(
            "c2pa.standing.invalid",
            "This step’s signature is missing, broken or revoked, so nobody vouches for it.",
        ),
        "unchecked": message(
            "c2pa.standing.unchecked", "This step’s signature could not be checked."
        ),
        "unsigned": message(
            "c2pa.standing.unsigned", "It came without a signed history of its own."
        ),
    }
)
CAPTURE = Variants[Literal["device", "time", "author", "place"]](
    {
        "device": message("c2pa.capture.device", "Device"),
        "time": message("c2pa.capture.time", "Taken on"),
        "author": message("c2pa.capture.author", "Author"),
        "place": message("c2pa.capture.place", "Place"),
    }
)
PLACE_WITHHELD = message(
    "c2pa.place_withheld", "Recorded, but hidden. The verifier page and --show-place can show it."
)
PARTIAL_EXPLANATION = Variants[Literal["expired", "no_lists"]](
    {
        "expired": message(
            "c2pa.partial_explanation.expired",
            "The signed part of the content is unchanged, but the certificate is outside its dates, and no trusted timestamp shows that it was valid at the time.",
        ),
        "no_lists": message(
            "c2pa.partial_explanation.no_lists",
            "The signed part of the content is unchanged, but neither its signer nor the time of signing can be confirmed.",
        ),
    }
)
