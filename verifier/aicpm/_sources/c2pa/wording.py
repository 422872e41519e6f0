"""Every sentence that the C2PA source puts in a report."""

# By verdict: the badge's phrase and the explanation.
VERDICTS = {
    "trusted": ("trusted", "The Content Credentials are intact, and their signer is trusted."),
    "untrusted": (
        "unlisted signer",
        "The Content Credentials are intact, but a signer's certificate leads to no trust anchor, "
        "so anyone could have used that name.",
    ),
    "changed": (
        "content changed",
        "The content is not what its Content Credentials were signed for.",
    ),
    "invalid": ("invalid", "The Content Credentials fail validation."),
    "unfit": (
        "invalid certificate",
        "The Content Credentials were signed with a certificate that may not sign them.",
    ),
    "revoked": (
        "revoked certificate",
        "The certificate behind the Content Credentials is revoked.",
    ),
    "expired": (
        "expired certificate",
        "The content is unchanged since it was signed, but the certificate is outside its dates, "
        "and no trusted timestamp shows that it was valid at the time.",
    ),
    "no_lists": (
        "trust lists missing",
        "The content is unchanged since it was signed, but neither its signer nor the time of "
        "signing can be confirmed.",
    ),
    "ingredient": (
        "broken ingredient",
        "The Content Credentials of something that went into this content are missing or fail.",
    ),
    "no_revocation": (
        "revocation unknown",
        "The Content Credentials are intact, but the required revocation check could not be made.",
    ),
    "partly": (
        "partly signed",
        "The Content Credentials are intact, but they leave out part of the content.",
    ),
    "altered": (
        "altered presentation",
        "The Content Credentials are intact, but the page may show something else.",
    ),
    "not_shown": ("not shown", "The Content Credentials are intact, but the text is not in sight."),
    "not_judged": (
        "layout not judged",
        "The Content Credentials are intact, but how the page shows the text was not judged.",
    ),
    "unchecked": ("not checked", "There are Content Credentials that could not be fully checked."),
}
GET_LISTS = (
    "The official C2PA trust lists are missing. Download them in the extension's settings, "
    "or with “aicpm trust download-c2pa”."
)
LEGACY = "The signer is on C2PA's legacy list, and not on the official one that replaced it."
OLDER_LIST = "That signer is only on an older list of approved signers."
AI_BADGE = "AI declared"
AI_DECLARED = "They declare that AI generated it, in whole or in part."
AI_DECLARED_UNCONFIRMED = "They declare that AI generated it, with the caveat just given."

PROVES_INTACT = "Content with intact Content Credentials is unchanged since they were signed."
PROVES_TRUSTED = "The C2PA signer's certificate leads to an anchor in the trust store."
PROVES_TIME = "A trusted authority saw the C2PA signature at the time shown."
PROVES_NOT_REVOKED = "The certificate's issuer states that it was not revoked when it signed."
NOT_ACCURATE = (
    "That what the Content Credentials say, such as their actions, is accurate or complete."
)
NOT_SIGNER = "Who signed the Content Credentials."
NOT_TIME = "When the Content Credentials were signed."
NOT_UNREVOKED = "That the C2PA signer's certificate has not been revoked."
NOT_HUMAN = "That no AI was involved, merely because none is declared."
NOT_RESOURCES = "Anything about the images, styles and scripts that the page loads."

ADDED_BY_SCRIPT = "a manifest that a script added, since it is not in the page as served"
NO_SERVED_BYTES = "the page's own manifest, since the bytes that were served are not at hand"
TEXT_DIFFERS = "the text on screen, which differs from the text of the signed page"
OTHER_FORMAT = "Content Credentials in this kind of file"
OUT_OF_PLACE = "Content Credentials that are not where this kind of file keeps its own"
SVG_IN_TEXT = "Content Credentials of a drawing inside this text"
FRAGMENTED = "the content, which is a fragmented stream"
SEGMENT = "one segment of a fragmented stream, whose credentials are in its initialisation segment"
ML_DSA = "a signature that needs ML-DSA"
NO_CONTENT = "the content, since only its manifest store was given"
PRERELEASE = "a manifest in a draft form from before C2PA 1.0"
SESSION_KEYS = "the live video's session keys"
NO_WEB_CRYPTO = "the signatures, which need WebCrypto, and a plain http: page has none"
PARTLY_SHOWN = "Some whole blocks of the signed page are not shown."
METADATA_EXCLUDED = "Some of the file's metadata is not covered by the signature."
CONTENT_EXCLUDED = (
    "The signature leaves out some of the content, or the tables that locate it, "
    "so a change there would go unnoticed."
)
PARTS_REMOVED = "An optional part of the file, such as a moving picture, has been removed."
RECORDED_FAILURE = (
    "An ingredient had already failed validation when it was used, as its signer recorded."
)
RECORDED_SIGNER = (
    "An ingredient's signer leads to no trust anchor, as was recorded when it was used."
)

# For a reader, by what is wrong: the badge's caveat and a sentence.
_UNCONFIRMED = "signer not confirmed", "The {it} is unchanged, but we cannot confirm who signed."
TROUBLES = {
    "untrusted": _UNCONFIRMED,
    "no_lists": _UNCONFIRMED,
    "second_hand": (
        "signer not confirmed",
        "The {it} is unchanged, but we cannot confirm who signed the file that it was made from.",
    ),
    "expired": (
        "signer not confirmed",
        "The {it} is unchanged, but its signer's certificate has run out, "
        "so we cannot confirm who signed.",
    ),
    "no_revocation": (
        "signer not confirmed",
        "The {it} is unchanged, but we could not ask whether its signer has been disowned.",
    ),
    "faulty": (
        "signer not confirmed",
        "The {it} is unchanged, but its signature has a technical fault, "
        "so we cannot confirm who signed.",
    ),
    "partly": ("partly signed", "The signature covers only a part of the {it}."),
    "unchecked": ("not checked", "The {it} has a signature that could not be checked."),
    "altered": ("altered presentation", "The page may show other words than were signed."),
    "not_shown": ("not shown", "The signed text is out of sight."),
    "not_judged": (
        "layout not judged",
        "We cannot tell whether the page shows the text as signed.",
    ),
    "changed": ("content changed", "The {it} was changed after it was signed."),
    "forged": ("invalid signature", "Its signature fails, so something was changed or forged."),
    "forged_source": (
        "invalid signature",
        "It was made from a file whose signature fails or has been disowned.",
    ),
    "revoked": ("revoked signer", "The certificate of its signer has been disowned."),
}
ALARMS = {
    "changed": "Not what was signed",
    "forged": "Its signature fails",
    "revoked": "Its signer has been disowned",
}
NOT_CHECKED = "Signed, but not confirmed"
SILENT_ON_AI = "Signed, with no mention of AI"
CAPTURED = {"image": "taken with a camera"}
RECORDED = "recorded with a camera or microphone"
NOUNS = {"image": "picture", "video": "video", "audio": "sound", "text": "text", "html": "page"}
OVERSIGHT = {
    "fully_autonomous": "None: no person guided or checked it",
    "prompt_guided": "A person guided it, and nobody checked the result",
    "human_validated": "A person checked the result",
}

CARRIERS = {
    "text": "a passage",
    "html": "this page",
    "image": "this image",
    "video": "this video",
    "audio": "this audio",
}
SOURCE_TYPES = {
    **dict.fromkeys(("trainedAlgorithmicMedia", "trainedAlgorithmicData"), "Generated by AI"),
    **dict.fromkeys(
        ("compositeWithTrainedAlgorithmicMedia", "compositedWithTrainedAlgorithmicMedia"),
        "Edited with AI",
    ),
    "compositeSynthetic": "Partly generated by AI",
    **dict.fromkeys(
        ("digitalCapture", "computationalCapture"), "Captured with a camera or microphone"
    ),
    **dict.fromkeys(("negativeFilm", "positiveFilm", "print"), "Scanned from film or a print"),
    **dict.fromkeys(("digitalCreation", "digitalArt"), "Made with software"),
    **dict.fromkeys(("humanEdits", "minorHumanEdits"), "Edited with ordinary tools"),
    **dict.fromkeys(("composite", "compositeCapture"), "Put together from several parts"),
    "algorithmicMedia": "Drawn by a program",
    "algorithmicallyEnhanced": "Enhanced by a program",
    "dataDrivenMedia": "Drawn from data",
    "screenCapture": "Captured from a screen",
    "virtualRecording": "Recorded at a virtual event",
}
# The other standard actions read well as they are named.
ACTIONS = {
    "c2pa.addedText": "text added",
    "c2pa.adjustedColor": "colours adjusted",
    "c2pa.color_adjustments": "colours adjusted",
    "c2pa.changedSpeed": "speed changed",
    "c2pa.drawing": "drawn on",
    "c2pa.edited.metadata": "metadata edited",
    "c2pa.orientation": "turned or flipped",
    "c2pa.placed": "content added",
    "c2pa.removed": "content removed",
    "c2pa.unknown": "changed in an unknown way",
    "c2pa.watermarked.bound": "watermarked",
    "c2pa.watermarked.unbound": "watermarked",
}
RELATIONSHIPS = {"parentOf": "Edited from", "componentOf": "Contains", "inputTo": "Based on"}
