# Generated from locales/aicpm.pot by `python -m tools.messages`.
from aicpm._messages import Message, message

EMPTY = message("input.empty", "The input is empty.")
SEGMENT = message(
    "input.segment",
    "This is one segment of a DASH or HLS stream, which cannot be checked by itself. Check it with the stream's initialisation segment: “aicpm verify INIT.mp4 --segments FILE…”.",
)
SEGMENTS_UNREAD = message(
    "input.segments_unread",
    "The segments were not checked, because the initialisation segment has no Content Credentials.",
)


def text_not_read(*, cause: str) -> Message:
    return message("input.text_not_read", "The text was not read: {cause}.", cause=cause)


MAIL_PARTS = message(
    "input.mail_parts", "The e-mail shows several parts of text, and only one of them was read."
)


def unexpected_format(*, media_type: str) -> Message:
    return message(
        "input.unexpected_format",
        "The input is named or labelled as {media_type}, but does not begin like it.",
        media_type=media_type,
    )


def guessed_format(*, media_type: str) -> Message:
    return message(
        "input.guessed_format",
        "The input has no stated type. It was read as {media_type}.",
        media_type=media_type,
    )


def uncertain_encoding(*, cause: str) -> Message:
    return message(
        "input.uncertain_encoding", "The document's encoding is uncertain: {cause}.", cause=cause
    )


def blocked(*, hosts: str) -> Message:
    return message(
        "input.blocked", "Requests to {hosts} were blocked. --online allows them.", hosts=hosts
    )


def feed(*, count: int, number: str) -> Message:
    return message(
        "input.feed",
        "The input is a feed of {count:,} item. This is the report on item {number}, which fares worst.",
        "The input is a feed of {count:,} items. This is the report on item {number}, which fares worst.",
        count=count,
        number=number,
    )


def foreign_pictures(*, count: int, hosts: str) -> Message:
    return message(
        "input.foreign_pictures",
        "It has {count:,} picture from {hosts}. Those of other sites are checked only with --online, and inline ones never.",
        "It has {count:,} pictures from {hosts}. Those of other sites are checked only with --online, and inline ones never.",
        count=count,
        hosts=hosts,
    )


CUT_SHORT = message(
    "input.cut_short",
    "The file is cut short or damaged, and the part that is missing may have said how it was made.",
)


def unread_format(*, media_type: str) -> Message:
    return message(
        "input.unread_format",
        "aicpm does not read the metadata of this kind of file ({media_type}).",
        media_type=media_type,
    )


NO_TEXT_LAYER = message(
    "input.no_text_layer",
    "The PDF has no text that can be read, and the pictures in it are not checked.",
)
PDF_IN_BROWSER = message(
    "input.pdf_in_browser", "a PDF's text cannot be read in the browser; use the aicpm command"
)
FEED_IN_BROWSER = message(
    "input.feed_in_browser", "a feed cannot be read in the browser; use the aicpm command"
)


def unlabelled_picture(*, page: str) -> Message:
    return message(
        "input.unlabelled_picture",
        "This picture says that it is AI, but {page} shows it without a label.",
        page=page,
    )


def original_unread(*, address: str, cause: str) -> Message:
    return message(
        "input.original_unread",
        "Its original, {address}, could not be checked: {cause}.",
        address=address,
        cause=cause,
    )
