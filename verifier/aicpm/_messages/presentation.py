# Generated from locales/aicpm.pot by `python -m tools.messages`.
from typing import Literal

from aicpm._messages import Message, Variants, message


def doubt(
    code: Literal[
        "undrawn",
        "away",
        "clipped",
        "tiny",
        "faint",
        "effect",
        "struck",
        "unstruck",
        "reversed",
        "disordered",
        "joined",
        "added",
        "pictured",
        "absent",
        "hidden",
        "cut",
        "unknown",
        "crowded",
        "unmeasured",
    ],
    /,
    *,
    words: str,
    detail: str,
) -> Message:
    forms = {
        "undrawn": ("presentation.doubt.undrawn", "{words} is not drawn."),
        "away": ("presentation.doubt.away", "{words} lies outside the page."),
        "clipped": ("presentation.doubt.clipped", "{words} is clipped away."),
        "tiny": ("presentation.doubt.tiny", "{words} is too small to read."),
        "faint": ("presentation.doubt.faint", "{words} cannot be told from its background."),
        "effect": (
            "presentation.doubt.effect",
            "{words} is drawn with {detail}, which may change what it says.",
        ),
        "struck": ("presentation.doubt.struck", "{words} is struck out, and was not signed so."),
        "unstruck": (
            "presentation.doubt.unstruck",
            "The line that was signed through {words} cannot be seen.",
        ),
        "reversed": ("presentation.doubt.reversed", "{words} is drawn backwards."),
        "disordered": ("presentation.doubt.disordered", "{words} does not stand in reading order."),
        "joined": ("presentation.doubt.joined", "The space before {words} is not drawn."),
        "added": ("presentation.doubt.added", "The page draws {detail} at {words}."),
        "pictured": ("presentation.doubt.pictured", "{words} is only a picture's description."),
        "absent": (
            "presentation.doubt.absent",
            "The passage lies outside the page, or is not drawn.",
        ),
        "hidden": ("presentation.doubt.hidden", "The page does not show this passage now."),
        "cut": ("presentation.doubt.cut", "The page does not show all of this passage now."),
        "unknown": (
            "presentation.doubt.unknown",
            "{words} is drawn with {detail}, which we do not judge.",
        ),
        "crowded": (
            "presentation.doubt.crowded",
            "Something else is drawn on the lines of {words}.",
        ),
        "unmeasured": (
            "presentation.doubt.unmeasured",
            "How the page shows this passage was not judged: {detail}.",
        ),
    }
    return message(*forms[code], words=words, detail=detail)


def remedy(*, css: str, element: str) -> Message:
    return message(
        "presentation.remedy",
        "The site can change the style {css} of its element {element}.",
        css=css,
        element=element,
    )


ICON = message("presentation.icon", "an ornament beside a number")
CORNER = message("presentation.corner", "a rounded corner")
BACKGROUND = message("presentation.background", "a background that may hide it")
SPACING = message("presentation.spacing", "unusual spacing")
CAPITALS = message("presentation.capitals", "other capitals than were signed")
STRIKING_HIGHLIGHT = message("presentation.striking_highlight", "a highlight that strikes it out")
FIRST_LINE = message(
    "presentation.first_line", "a first line, letter or highlight that may hide it"
)
RIGHT_TO_LEFT = message("presentation.right_to_left", "a right-to-left direction")
ODD_SIZE = message("presentation.odd_size", "an unusual size or spacing")
ROOM_FOR_WORD = message("presentation.room_for_word", "room for another word before it")
ROOM_FOR_SIGN = message("presentation.room_for_sign", "room for a sign before it")
GAP = message("presentation.gap", "a gap inside its word")
BLOCK_ORDER = message("presentation.block_order", "blocks in an unusual order")
KEPT_CHANGING = message("presentation.kept_changing", "it kept changing")


def label(*, words: str) -> Message:
    return message("presentation.label", "the label {words}", words=words)


def style(*, css: str) -> Message:
    return message("presentation.style", "the style {css}", css=css)


def over_limit(*, cause: str) -> Message:
    return message("presentation.over_limit", "it is {cause}", cause=cause)


INSERTED = Variants[Literal["control", "checkbox", "frame"]](
    {
        "control": message("presentation.inserted.control", "a form control"),
        "checkbox": message("presentation.inserted.checkbox", "a checkbox"),
        "frame": message("presentation.inserted.frame", "a frame"),
    }
)
