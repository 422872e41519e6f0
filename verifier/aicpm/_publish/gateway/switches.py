"""Whether an answer gets links. A key's setting wins over a model's, and that over the proxy's."""

from collections.abc import Mapping

from aicpm._core.errors import InputError
from aicpm._publish.gateway.exchange import log
from aicpm._sources.aicpm.link_format import check_host

SETTING = "aicpm_links"
_WORDS = dict.fromkeys(("true", "on", "yes", "1"), True)
_WORDS |= dict.fromkeys(("false", "off", "no", "0"), False)


def checked(value: object, where: str, provider_id: str) -> bool | None:
    """None if it is not set. Raises `InputError` if it cannot be followed."""
    if value in (None, ""):
        return None
    if (is_on := _WORDS.get(str(value).lower())) is None:
        raise InputError(f"{where} is {value!r}, and not true or false")
    if is_on:
        try:
            check_host(provider_id)
        except InputError as error:
            raise InputError(f"{where} is on, but {error}") from None
    return is_on


def setting_in(settings: Mapping[str, object] | None, whose: str, provider_id: str) -> bool | None:
    """Keys and models are also added while the proxy runs, when a mistake must cost no answer."""
    try:
        return checked((settings or {}).get(SETTING), f"{whose} {SETTING}", provider_id)
    except InputError as error:
        log.error("aicpm: an answer is delivered without links: %s", error)
        return False


def most_specific(*settings: bool | None) -> bool:
    return next((own for own in settings if own is not None), False)
