# Generated from locales/aicpm.pot by `python -m tools.messages`.
from typing import Literal

from aicpm._messages import Message, Variants, message


def badge(*, result: str) -> Message:
    return message("app.badge", "APP: {result}", result=result)


UNSIGNED_AI = message("app.unsigned_ai", "AI declared, unsigned")
DECLARES_AI = message("app.declares_ai", "Unsigned APP metadata declares that AI generated this.")
PRESENT = message("app.present", "There is unsigned APP metadata.")
LINK_NOT_READ = message(
    "app.link_not_read", "The document links to APP metadata, which was not read."
)
SERVERS_WORD = message("app.servers_word", "An APP server's answer is its unsigned word.")
SILENT_ON_AI = message("app.silent_on_ai", "Has an unsigned label about how it was made")
CHANGED = message("app.changed", "The content does not have the hash that the metadata states.")
DISPUTED = message("app.disputed", "Its server gives other details for that generation.")
UNKNOWN = message("app.unknown", "Its server has no record of that generation.")
HASH = Variants[Literal["match", "mismatch", "absent", "no_content"]](
    {
        "match": message("app.hash.match", "Matches"),
        "mismatch": message("app.hash.mismatch", "Does not match"),
        "absent": message("app.hash.absent", "None stated"),
        "no_content": message("app.hash.no_content", "Not checked: the content is not at hand"),
    }
)
PROVES_HASH = message("app.proves_hash", "The content has the hash that its APP metadata states.")
PROVES_GENERATION = message(
    "app.proves_generation", "The APP server shown says that this generation took place."
)
PROVES_MATCH = message(
    "app.proves_match", "The APP server shown says that it generated content with this hash."
)
NOT_SIGNED = message(
    "app.not_signed", "Who wrote the APP metadata. It is unsigned, so anyone can add or change it."
)
NOT_HOST = message(
    "app.not_host",
    "That the APP server is honest, or belongs to the generator. Its answer is unsigned.",
)
NOT_THIS_CONTENT = message(
    "app.not_this_content", "That the generation which the APP server knows produced this content."
)
NOT_REVIEW = message("app.not_review", "That the human review in the APP metadata took place.")


def invalid(*, cause: str) -> Message:
    return message("app.invalid", "The APP metadata departs from its schema: {cause}.", cause=cause)


TITLE = message("app.title", "APP metadata (unsigned)")
ROW = Variants[
    Literal[
        "generator",
        "generated",
        "review",
        "notes",
        "hash",
        "link",
        "lookup",
        "server_model",
        "server_review",
        "differences",
        "match",
        "generations",
    ]
](
    {
        "generator": message("app.row.generator", "Generator"),
        "generated": message("app.row.generated", "Generated"),
        "review": message("app.row.review", "Human review"),
        "notes": message("app.row.notes", "Review notes"),
        "hash": message("app.row.hash", "Content hash"),
        "link": message("app.row.link", "Linked file"),
        "lookup": message("app.row.lookup", "Lookup"),
        "server_model": message("app.row.server_model", "Server's model"),
        "server_review": message("app.row.server_review", "Server's review"),
        "differences": message("app.row.differences", "Server differs"),
        "match": message("app.row.match", "Hash lookup"),
        "generations": message("app.row.generations", "Generations"),
    }
)
REVIEWED = message("app.reviewed", "Yes.")
UNREVIEWED = message("app.unreviewed", "No.")
YES = message("app.yes", "Yes")
NO = message("app.no", "No")


def difference(*, field: str, theirs: str, ours: str) -> Message:
    return message(
        "app.difference", "{field} is {theirs}, not {ours}", field=field, theirs=theirs, ours=ours
    )


def found(code: Literal["link", "lookup", "match"], /, *, host: str) -> Message:
    forms = {
        "link": ("app.found.link", "Read from {host}"),
        "lookup": ("app.found.lookup", "{host} says that it made this"),
        "match": ("app.found.match", "{host} says that it made this content"),
    }
    return message(*forms[code], host=host)


def not_found(code: Literal["lookup", "match"], /, *, host: str) -> Message:
    forms = {
        "lookup": ("app.not_found.lookup", "{host} has no such generation"),
        "match": ("app.not_found.match", "{host} does not know this content"),
    }
    return message(*forms[code], host=host)


SAME_FOLDER = message("app.same_folder", "the same folder")


def could_not_ask(*, cause: str) -> Message:
    return message("app.could_not_ask", "Could not ask: {cause}", cause=cause)


NOT_ASKED = message("app.not_asked", "Not asked")
