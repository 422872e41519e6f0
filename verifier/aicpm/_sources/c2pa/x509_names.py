"""Names in certificates: comparing them, and the constraints that a CA puts on them (RFC 5280)."""

from collections.abc import Iterator
from typing import Any, NamedTuple
from unicodedata import normalize
from urllib.parse import urlsplit

Name = tuple[frozenset[tuple[str, object]], ...]

_EMAIL_ATTRIBUTE = "1.2.840.113549.1.9.1"
_EMAIL, _DOMAIN, _URI = "rfc822_name", "dns_name", "uniform_resource_identifier"
_DIRECTORY, _ADDRESS = "directory_name", "ip_address"


class GeneralName(NamedTuple):
    form: str
    value: Any


class NameConstraints(NamedTuple):
    permitted: tuple[GeneralName, ...] = ()
    excluded: tuple[GeneralName, ...] = ()

    def allow(self, name: GeneralName) -> bool:
        """A name that cannot be compared is refused, if its form is constrained at all."""
        permitted, excluded = (
            [_is_within(name, base.value) for base in bases if base.form == name.form]
            for bases in (self.permitted, self.excluded)
        )
        return (not permitted or True in permitted) and all(hit is False for hit in excluded)


def comparable(name: Any) -> Name:
    """Equal whatever the string type, the case and the spacing (section 7.1)."""
    return tuple(
        frozenset((part["type"].dotted, _prepared(part["value"])) for part in parts)
        for parts in name.chosen
    )


def names_of(certificate: Any, subject: Name) -> Iterator[GeneralName]:
    if subject:
        yield GeneralName(_DIRECTORY, subject)
    for kind, value in (part for parts in subject for part in parts):
        if kind == _EMAIL_ATTRIBUTE:
            yield GeneralName(_EMAIL, str(value))
    yield from map(_general_name, certificate.subject_alt_name_value or ())


def constraints_of(certificate: Any) -> NameConstraints:
    if (found := certificate.name_constraints_value) is None:
        return NameConstraints()
    permitted, excluded = (
        tuple(_general_name(subtree["base"]) for subtree in found[field] or ())
        for field in ("permitted_subtrees", "excluded_subtrees")
    )
    return NameConstraints(permitted, excluded)


def _prepared(value: Any) -> object:
    text = value.native
    if not isinstance(text, str):
        return value.dump()
    return " ".join(normalize("NFKC", text.casefold()).split())


def _general_name(name: Any) -> GeneralName:
    if name.name == _DIRECTORY:
        return GeneralName(_DIRECTORY, comparable(name.chosen))
    content = name.chosen.contents
    is_text = name.name in (_EMAIL, _DOMAIN, _URI)
    return GeneralName(name.name, content.decode("latin-1").lower() if is_text else content)


def _is_within(name: GeneralName, base: Any) -> bool | None:
    form, value = name
    if form == _DIRECTORY:
        return bool(value[: len(base)] == base)
    if form == _DOMAIN:
        return not base or f".{value}".endswith(base if base.startswith(".") else f".{base}")
    if form == _EMAIL:
        return value == base if "@" in base else _is_host(value.rpartition("@")[2], base)
    if form == _URI:
        host = _host_of(value)
        return _is_host(host, base) if host else None
    if form == _ADDRESS:
        network, mask = (int.from_bytes(half) for half in (base[: len(value)], base[len(value) :]))
        return len(base) == 2 * len(value) and int.from_bytes(value) & mask == network & mask
    return None


def _is_host(host: str, base: str) -> bool:
    return host.endswith(base) if base.startswith(".") else host == base


def _host_of(uri: str) -> str | None:
    try:
        return urlsplit(uri).hostname
    except ValueError:
        return None
