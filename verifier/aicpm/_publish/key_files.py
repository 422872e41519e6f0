"""A key file, and the public entry that stands beside it."""

from collections.abc import Callable
from pathlib import Path

from aicpm._core import b64
from aicpm._core.errors import InputError
from aicpm._core.names import as_host
from aicpm._core.signatures import short_fingerprint
from aicpm._native.files import naming, read_file, read_trust
from aicpm._publish.keys import SigningKey, is_encrypted
from aicpm._trust_store import edits as trust_edits


def read_key(name: str, passphrase: Callable[[], str | None]) -> SigningKey:
    """`passphrase` is called only for an encrypted key."""
    pem = read_file(name)
    with naming(name):
        return SigningKey.from_pem(pem, passphrase() if is_encrypted(pem) else None)


def identity_of(key_file: str, key: bytes, provider: str | None, setting: str) -> tuple[str, str]:
    """The provider and the key's id. `setting` is how the user would name a `provider`."""
    path = entry_path_of(key_file)
    rows = trust_edits.listing(read_trust(path)) if path.is_file() else []
    own = [row for row in rows if row["kind"] == "provider" and b64.decode_either(row["id"]) == key]
    for row in own:
        if provider is None or as_host(provider) == as_host(row["name"]):
            return provider or row["name"], row["label"] or short_fingerprint(key)
    if own:
        raise InputError(
            f"{setting} is {provider}, but {path} says that the key is {own[0]['name']}'s"
        )
    if provider is None:
        raise InputError(f"{setting} is needed, since there is no entry for this key in {path}")
    return provider, short_fingerprint(key)


def entry_path_of(key_file: str) -> Path:
    return Path(key_file).parent / f"{Path(key_file).stem}.pub.json"
