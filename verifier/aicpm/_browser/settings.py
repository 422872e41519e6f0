"""The command that changes the reader's trust store."""

from functools import reduce
from typing import TYPE_CHECKING

from aicpm._core.strict_json import Json
from aicpm._core.subject import Policy
from aicpm._core.tasks import Task
from aicpm._core.trust import TrustStore, packed_lists_date
from aicpm._trust_store import edits as trust_edits
from aicpm._trust_store.imports import import_edit

if TYPE_CHECKING:
    from aicpm._browser.wire import TrustResult


def apply_edit(store: Json, edit: Json, lists: Json, policy: Policy) -> Task["TrustResult"]:
    """Apply one edit to a store, and list what it then holds."""
    edits, failures = yield from _edits(edit, store, policy)
    changed = reduce(trust_edits.apply, edits, store)
    entries = trust_edits.listing(changed)
    return {
        "store": changed,
        "entries": entries,
        "isChanged": bool(edits),
        "failures": failures,
        "lacksLists": TrustStore(changed).lacks_lists,
        "packedOn": packed_lists_date(changed, lists),
    }


def _edits(edit: Json, store: Json, policy: Policy) -> Task[tuple[list[Json], list[str]]]:
    """What an edit comes to once its files are read or fetched, and what could not be."""
    match edit["action"]:
        case "import":
            edit = import_edit(edit["source"].encode(errors="replace"), edit["kind"])
        case "download":
            from aicpm._trust_store.c2pa_lists import download_lists

            edit, failures = yield from download_lists(None, policy)
            return [edit], list(failures.values())
        case "fetch":
            from aicpm._trust_store.key_lists import fetch_keys

            # A page chose this name, so it may not lead into the reader's own network.
            edit = yield from fetch_keys(edit["name"], None, policy, named_by_user=False)
        case "issuer":
            from aicpm._trust_store.identity_issuers import fetch_issuer

            edit = yield from fetch_issuer(edit["name"], None, policy)
        case "refresh":
            from aicpm._trust_store.key_lists import refresh_keys

            return (yield from refresh_keys(store, policy))
    return [edit], []
