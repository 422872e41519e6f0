"""Finds the manifests that some clues lead to, and validates each of them here."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import NamedTuple

from aicpm._core import limits, media_types
from aicpm._core.errors import InputError
from aicpm._core.sections import C2paStore
from aicpm._core.subject import Clue, Policy, Subject
from aicpm._core.tasks import Task
from aicpm._sources.c2pa.finding import entry_of
from aicpm._sources.c2pa.locate import find_carriers
from aicpm._sources.c2pa.verify import context_for, validate
from aicpm._sources.originals.bindings import declared_in, of_signed_content
from aicpm._sources.originals.resolver import Resolver


class Original(NamedTuple):
    found_in: str
    store: C2paStore
    declared: set[Clue]
    of_content: list[Clue]


@dataclass
class Search:
    originals: list[Original] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    """Why there may be more."""
    hosts: list[str] = field(default_factory=list)
    """Those that were not asked, for want of consent."""


def search(clues: Sequence[Clue], policy: Policy) -> Task[Search]:
    result, recovery = Search(), policy.recovery
    if recovery.catalogue:
        files = recovery.catalogue.near(clues)
        for name, subject in islice(files, limits.CANDIDATES.most):
            yield from _add(result, name, subject, policy)
        if next(files, None):
            result.problems.append(f"the catalogue is {limits.CANDIDATES.message}")
    if recovery.resolver:
        resolver = Resolver(recovery.resolver, policy)
        for host, store in (yield from resolver.stores_for(clues)):
            yield from _add(result, host, Subject(media_types.C2PA, data=store), policy)
        result.problems += resolver.problems
        result.hosts += dict.fromkeys(resolver.hosts_to_ask)
    return result


def _add(result: Search, name: str, subject: Subject, policy: Policy) -> Task[None]:
    context = context_for(policy)
    try:
        for carrier in (c for c in find_carriers(subject) if c.stores):
            # A store on its own has no content to hash. All else about it must hold.
            checked = carrier if carrier.check else replace(carrier, check=lambda *_: None)
            store = entry_of((yield from validate(checked, context)), policy)
            of_content = yield from of_signed_content(subject, carrier)
            declared = declared_in(store.soft_bindings)
            result.originals.append(Original(name, store, declared, of_content))
    except InputError as error:
        result.problems.append(f"{name}: {error}")
