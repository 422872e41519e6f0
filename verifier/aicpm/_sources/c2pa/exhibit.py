"""The `c2pa` section, for a person."""

from collections.abc import Iterable
from typing import Literal, get_args

from aicpm._core.issues import highlight_of
from aicpm._core.sections import C2paAction, C2paIngredient, C2paSection, C2paStore
from aicpm._core.times import in_words, parse_time
from aicpm._display.exhibits import Exhibit, Rows, exhibit
from aicpm._messages import answer, capitalised, series, unfinished
from aicpm._messages import c2pa as say
from aicpm._sources.c2pa.assessment import ISSUES, issues_of, signer_of
from aicpm._sources.c2pa.signer import EXPIRED, UNTRUSTED

_Use = Literal["parentOf", "componentOf", "inputTo", "other"]
_USES: dict[str | None, _Use] = {use: use for use in get_args(_Use)}
_MOST_ACTIONS = 8
_MOST_BRANCHES = 12


def describe(section: C2paSection) -> list[Exhibit]:
    return [
        exhibit(
            say.TITLE.get(store.carrier) or say.FILE_TITLE,
            _facts(store),
            store.hosts,
            state=highlight_of(issues_of(store)),
            ranges=store.ranges,
            history=_history(store.ingredients),
            summary=_summary(store),
            byline=(_signer(store), _result(store)),
        )
        for store in (section, *section.others)
    ]


def _facts(store: C2paStore) -> Rows:
    signer, time, kinds = store.signer, store.time, store.digital_source_types
    return [
        (answer.RESULT, _result(store)),
        (say.ROW["origin"], _vouched(store, _listed(map(say.SOURCE_TYPE.get, kinds)))),
        (say.ROW["signer"], _signer(store)),
        _listing(store),
        (answer.ISSUER, signer and signer.issuer),
        (say.ROW["generator"], store.generator),
        (answer.TIME, time and (time if store.time_trusted else say.unlisted_time(time=time))),
        (say.ROW["actions"], _actions(store.actions)),
        (say.ROW["model_type"], _listed(disclosure.model_type for disclosure in store.disclosures)),
        (say.ROW["address"], store.remote_manifest),
        (say.ROW["failures"], ", ".join(code for code in store.failures if code != UNTRUSTED)),
    ]


def _result(store: C2paStore) -> str:
    return capitalised(ISSUES[store.verdict].badge)


def _signer(store: C2paStore) -> str:
    names = (store.signer.name, store.signer.organization) if store.signer else ()
    return _vouched(store, series(names, ", "))


def _listing(store: C2paStore) -> tuple[str, str | None]:
    code = store.signer_list if store.validation_state == "Trusted" else None
    return say.ROW["signer_list"], code and say.SIGNER_LIST[code]


def _vouched(store: C2paStore, text: str) -> str:
    is_sure = store.validation_state == "Trusted"
    return text if is_sure or not text else answer.not_confirmed(name=text)


def _summary(store: C2paStore) -> Rows:
    """Each is the signer's own word."""
    disclosures, is_sure = store.disclosures, store.validation_state == "Trusted"
    moment = parse_time(store.time) if store.time_trusted else None
    oversight = (d.human_oversight for d in disclosures)
    return [
        (say.ROW["signed_by" if is_sure else "in_the_name_of"], signer_of(store)),
        _listing(store),
        (say.ROW["signed_on"], moment and in_words(moment)),
        (say.ROW["description"], _listed(a.description for a in store.actions[:_MOST_ACTIONS])),
        (say.ROW["model"], _listed(d.model_name or d.model_identifier for d in disclosures)),
        (say.ROW["oversight"], _listed(say.OVERSIGHT.get(level) or level for level in oversight)),
    ]


def _listed(texts: Iterable[str | None]) -> str:
    return series((unfinished(text) for text in texts if text), "; ")


def _actions(actions: list[C2paAction]) -> str:
    labels = (action.action or "unknown" for action in actions)
    words = list(dict.fromkeys(say.ACTION.get(label) or _in_words(label) for label in labels))
    listed, more = series(words[:_MOST_ACTIONS], ", "), len(words) - _MOST_ACTIONS
    return capitalised(answer.and_more(items=listed, count=more) if more > 0 else listed)


def _in_words(label: str) -> str:
    """A vendor's own action keeps its full name."""
    name = label.removeprefix("c2pa.")
    return label if name == label else name.replace("_", " ").replace(".", " ")


def _history(ingredients: list[C2paIngredient]) -> list[tuple[int, str]]:
    rows = [(i.depth - 1, _branch(i)) for i in ingredients[:_MOST_BRANCHES]]
    more = len(ingredients) - _MOST_BRANCHES
    return [*rows, (0, say.more_history(count=more))] if more > 0 else rows


def _branch(ingredient: C2paIngredient) -> str:
    signer, failures, title = ingredient.signer, ingredient.failures, ingredient.title
    if signer and failures:
        signer = answer.not_confirmed(name=signer)
    notes = (
        answer.AI_DECLARED if ingredient.ai_declared else None,
        signer and say.signed_by(signer=signer),
        say.FAILS if set(failures) - {UNTRUSTED, EXPIRED} else None,
        None if ingredient.has_manifest else say.NO_CREDENTIALS,
    )
    use = _USES.get(ingredient.relationship, "other")
    lead = say.ingredient(use, title=title) if title else say.UNTITLED[use]
    return series((lead, series(notes, ", ")), ": ")
