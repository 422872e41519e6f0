# Generated from locales/aicpm.pot by `python -m tools.messages`.
from typing import Literal

from aicpm._messages import Message, Variants, message


def ai(*, count: int, total: int, how: str) -> Message:
    return message(
        "sheet.ai",
        "{count:,} of {total:,} says AI: {how}.",
        "{count:,} of {total:,} say AI: {how}.",
        count=count,
        total=total,
        how=how,
    )


def no_ai(*, total: int) -> Message:
    return message("sheet.no_ai", "0 of {total:,} say AI.", total=total)


def how_sure(code: Literal["confirmed", "signed", "unsigned"], /, *, count: int) -> Message:
    forms = {
        "confirmed": ("sheet.how_sure.confirmed", "{count:,} confirmed", "{count:,} confirmed"),
        "signed": (
            "sheet.how_sure.signed",
            "{count:,} signed but not confirmed",
            "{count:,} signed but not confirmed",
        ),
        "unsigned": (
            "sheet.how_sure.unsigned",
            "{count:,} with no valid signature",
            "{count:,} with no valid signature",
        ),
    }
    return message(*forms[code], count=count)


def others(code: Literal["broken", "other", "nothing", "not_checked"], /, *, count: int) -> Message:
    forms = {
        "broken": (
            "sheet.others.broken",
            "{count:,} was changed after signing, or has a signature that is forged or withdrawn.",
            "{count:,} were changed after signing, or have a signature that is forged or withdrawn.",
        ),
        "other": (
            "sheet.others.other",
            "{count:,} has other provenance, such as a camera’s or an editor’s signature.",
            "{count:,} have other provenance, such as a camera’s or an editor’s signature.",
        ),
        "nothing": (
            "sheet.others.nothing",
            "{count:,} has no provenance, which says nothing about who or what made it.",
            "{count:,} have no provenance, which says nothing about who or what made them.",
        ),
        "not_checked": (
            "sheet.others.not_checked",
            "{count:,} could not be checked.",
            "{count:,} could not be checked.",
        ),
    }
    return message(*forms[code], count=count)


def alarms(*, count: int) -> Message:
    return message(
        "sheet.alarms",
        "{count:,} of those that say AI was changed after signing, or has a signature that is forged or withdrawn.",
        "{count:,} of those that say AI were changed after signing, or have a signature that is forged or withdrawn.",
        count=count,
    )


METHOD = Variants[Literal["time", "checker", "lists"]](
    {
        "time": message("sheet.method.time", "Checked on"),
        "checker": message("sheet.method.checker", "Checked with"),
        "lists": message("sheet.method.lists", "Trusted signers"),
    }
)


def checker(code: Literal["offline", "online"], /, *, version: str) -> Message:
    forms = {
        "offline": ("sheet.checker.offline", "aicpm {version}, offline"),
        "online": (
            "sheet.checker.online",
            "aicpm {version}, which asked the servers that the files name",
        ),
    }
    return message(*forms[code], version=version)


def list_used(*, name: str, count: int, hash: str) -> Message:
    return message(
        "sheet.list_used",
        "{name} ({count:,} certificate, hash {hash})",
        "{name} ({count:,} certificates, hash {hash})",
        name=name,
        count=count,
        hash=hash,
    )


def providers(*, count: int) -> Message:
    return message(
        "sheet.providers",
        "the keys of {count:,} AI provider",
        "the keys of {count:,} AI providers",
        count=count,
    )


NO_LISTS = message("sheet.no_lists", "None, so no signer could be confirmed.")
SHOW = message("sheet.show", "Show")
FILTER = Variants[
    Literal["all", "ai", "confirmed", "alarm", "other", "nothing", "not_checked", "failed"]
](
    {
        "all": message("sheet.filter.all", "All"),
        "ai": message("sheet.filter.ai", "Say AI"),
        "confirmed": message("sheet.filter.confirmed", "Confirmed AI"),
        "alarm": message("sheet.filter.alarm", "Changed or forged"),
        "other": message("sheet.filter.other", "Other provenance"),
        "nothing": message("sheet.filter.nothing", "No provenance"),
        "not_checked": message("sheet.filter.not_checked", "Not checked"),
        "failed": message("sheet.filter.failed", "Need a closer look"),
    }
)
SEARCH = message("sheet.search", "Search")
SORT = message("sheet.sort", "Sort by")
ORDER = Variants[Literal["name", "answer", "signer", "time"]](
    {
        "name": message("sheet.order.name", "Name"),
        "answer": message("sheet.order.answer", "Answer"),
        "signer": message("sheet.order.signer", "Signer"),
        "time": message("sheet.order.time", "Last signed"),
    }
)


def showing(*, shown: str, total: str, choice: str) -> Message:
    return message(
        "sheet.showing",
        "Showing {shown} of {total}: {choice}",
        shown=shown,
        total=total,
        choice=choice,
    )


def signed_by(code: Literal["confirmed", "claimed"], /, *, name: str) -> Message:
    forms = {
        "confirmed": ("sheet.signed_by.confirmed", "Signed by {name}"),
        "claimed": ("sheet.signed_by.claimed", "In the name of {name}"),
    }
    return message(*forms[code], name=name)


def sha256(*, hash: str) -> Message:
    return message("sheet.sha256", "SHA-256 {hash}", hash=hash)


def fact(*, name: str, value: str) -> Message:
    return message("sheet.fact", "{name}: {value}", name=name, value=value)


PRESENT = message("sheet.present", "This file, as it is now")
NO_PICTURE = message("sheet.no_picture", "This picture cannot be shown.")
