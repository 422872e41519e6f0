"""The `c2pa` section, for a person."""

from collections.abc import Iterable

from aicpm._core.issues import highlight_of
from aicpm._core.sections import C2paSection, C2paStore
from aicpm._core.times import in_words, parse_time
from aicpm._display.exhibits import Exhibit, Rows, exhibit
from aicpm._display.particulars import capture_in
from aicpm._messages import answer, capitalised, punctuation, series
from aicpm._messages import c2pa as say
from aicpm._sources.c2pa.assessment import ISSUES, issues_of, signer_of
from aicpm._sources.c2pa.identity_rows import identity_facts, identity_summary
from aicpm._sources.c2pa.signer import UNTRUSTED
from aicpm._sources.c2pa.stream_rows import stream_rows
from aicpm._sources.c2pa.timeline import MOST_ACTIONS, capture_rows, listed, timeline_of, vouched


def describe(section: C2paSection) -> list[Exhibit]:
    return [
        exhibit(
            say.TITLE.get(store.carrier) or say.FILE_TITLE,
            _facts(store),
            store.hosts,
            state=highlight_of(issues_of(store)),
            ranges=store.ranges,
            history=timeline_of(store),
            summary=_summary(store),
            byline=(_signer(store), _result(store)),
        )
        for store in (section, *section.others)
    ]


def _facts(store: C2paStore) -> Rows:
    signer, time, kinds = store.signer, store.time, store.digital_source_types
    return [
        (answer.RESULT, _result(store)),
        (say.ROW["origin"], _vouched_by_all(store, map(say.SOURCE_TYPE.get, kinds))),
        (say.ROW["certificate"], _signer(store)),
        _listing(store),
        (answer.ISSUER, signer and _vouched(store, signer.issuer)),
        *identity_facts(store),
        (say.ROW["generator"], _vouched(store, store.generator)),
        (
            say.ROW["timestamp"],
            time
            and (_vouched(store, time) if store.time_trusted else say.unlisted_time(time=time)),
        ),
        (say.ROW["model_type"], _vouched_by_all(store, (d.model_type for d in store.disclosures))),
        (say.ROW["address"], store.remote_manifest),
        (say.ROW["failures"], ", ".join(code for code in store.failures if code != UNTRUSTED)),
    ]


def _result(store: C2paStore) -> str:
    return capitalised(ISSUES[store.verdict].badge)


def _signer(store: C2paStore) -> str:
    names = (store.signer.name, store.signer.organization) if store.signer else ()
    return _vouched(store, series(names, punctuation.COMMA)) or ""


def _listing(store: C2paStore) -> tuple[str, str | None]:
    code = store.signer_list if store.validation_state == "Trusted" else None
    return say.ROW["signer_list"], code and say.SIGNER_LIST[code]


def _vouched(store: C2paStore, text: str | None) -> str | None:
    return vouched(text, store.validation_state == "Trusted")


def _vouched_by_all(store: C2paStore, texts: Iterable[str | None]) -> str | None:
    """For what is gathered from every step. A trusted signer may have used a stranger's file."""
    is_second_hand = any(ingredient.failures for ingredient in store.ingredients)
    return vouched(listed(texts), store.validation_state == "Trusted" and not is_second_hand)


def _summary(store: C2paStore) -> Rows:
    disclosures, is_sure = store.disclosures, store.validation_state == "Trusted"
    moment = parse_time(store.time) if store.time_trusted else None
    oversight = (d.human_oversight for d in disclosures)
    return [
        (say.ROW["signed_by" if is_sure else "in_the_name_of"], signer_of(store)),
        _listing(store),
        (say.ROW["signed_on"], moment and _vouched(store, in_words(moment))),
        *identity_summary(store),
        (
            say.ROW["description"],
            _vouched(store, listed(a.description for a in store.actions[:MOST_ACTIONS])),
        ),
        (
            say.ROW["model"],
            _vouched_by_all(store, (d.model_name or d.model_identifier for d in disclosures)),
        ),
        (
            say.ROW["oversight"],
            _vouched_by_all(store, (say.OVERSIGHT.get(one) or one for one in oversight)),
        ),
        *capture_rows(capture_in(store.history or [])),
        *stream_rows(store.stream),
    ]
