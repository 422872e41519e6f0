"""The table of issues keeps the rules that every screen relies on."""

from itertools import product
from typing import get_args

import pytest

from aicpm._core.codes import ChunkState, PassageNote, PresentationWarning
from aicpm._core.issues import ALARM, NOTE, Issue, highlight_of, status_of
from aicpm._core.passages import is_shown_as_signed, issues_of
from aicpm._core.sections import ChunkResult, Notice
from aicpm._core.status import VERIFIED
from aicpm._core.trust import KeyTrust


@pytest.mark.parametrize("issue", Issue, ids=lambda issue: issue.name)
def test_what_a_reader_is_told_has_words_and_never_verifies(issue):
    if issue.severity is NOTE:
        assert issue.highlight not in ("invalid", "edited", "doubted")
    else:
        assert issue.caveat
        assert issue.status not in VERIFIED
    assert issue.highlight != "invalid" or issue.severity is ALARM


def test_only_a_trusted_signature_verifies():
    assert {issue.name for issue in Issue if issue.status in VERIFIED} == {
        "INTACT",
        "C2PA_TRUSTED",
        "ATTESTATION_PINNED",
        "MATCHING_WATERMARK",
    }


def test_a_passage_gets_its_tick_only_if_it_is_signed_pinned_and_shown():
    keys, notes = [*get_args(KeyTrust), None], [*get_args(PassageNote), None]
    for state, trust, note in product(get_args(ChunkState), keys, notes):
        warnings = [Notice(code=note, message="")] if note else []
        chunk = ChunkResult(state=state, key_trust=trust, warnings=warnings)
        is_plain = state == "verified" and not note
        assert is_shown_as_signed(chunk) is is_plain
        assert (status_of(issues_of(chunk)) in VERIFIED) is (is_plain and trust == "pinned")
        if note in get_args(PresentationWarning):
            assert highlight_of(issues_of(chunk)) == ("doubted" if state == "verified" else state)
