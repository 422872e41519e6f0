"""The `c2pa` section, for a person."""

from aicpm._core.issues import highlight_of
from aicpm._core.sections import C2paSection, C2paStore
from aicpm._core.times import in_words, parse_time
from aicpm._display.exhibits import Exhibit, Rows, exhibit
from aicpm._display.particulars import capture_in
from aicpm._messages import answer, capitalised, series
from aicpm._messages import c2pa as say
from aicpm._sources.c2pa.assessment import ISSUES, issues_of, signer_of
from aicpm._sources.c2pa.identity_rows import identity_facts, identity_summary
from aicpm._sources.c2pa.signer import UNTRUSTED
from aicpm._sources.c2pa.stream_rows import stream_rows
from aicpm._sources.c2pa.timeline import MOST_ACTIONS, capture_rows, listed, timeline_of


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
        (say.ROW["origin"], _vouched(store, listed(map(say.SOURCE_TYPE.get, kinds)))),
        (say.ROW["signer"], _signer(store)),
        _listing(store),
        (answer.ISSUER, signer and signer.issuer),
        *identity_facts(store),
        (say.ROW["generator"], store.generator),
        (answer.TIME, time and (time if store.time_trusted else say.unlisted_time(time=time))),
        (say.ROW["model_type"], listed(disclosure.model_type for disclosure in store.disclosures)),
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
        *identity_summary(store),
        (say.ROW["description"], listed(a.description for a in store.actions[:MOST_ACTIONS])),
        (say.ROW["model"], listed(d.model_name or d.model_identifier for d in disclosures)),
        (say.ROW["oversight"], listed(say.OVERSIGHT.get(level) or level for level in oversight)),
        *capture_rows(capture_in(store.history or [])),
        *stream_rows(store.stream),
    ]
