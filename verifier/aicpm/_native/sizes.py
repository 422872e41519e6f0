"""Checks a picture as a reader gets it, and follows a resized copy to its original."""

import re
from dataclasses import replace

from aicpm._core import limits, media_types
from aicpm._core.errors import InputError
from aicpm._core.sections import Notice
from aicpm._core.subject import Original
from aicpm._messages import input as say
from aicpm._messages import unfinished
from aicpm._native.checking import Checked, Options, check, check_subject
from aicpm._native.inputs import Input, NotServedError, Target, is_url, load_file, load_url
from aicpm._native.pictures import Size
from aicpm._pipeline import answer_of
from aicpm._sources.discovery import is_silent
from aicpm._sources.labels.pages import DISCLOSURES

_AS_A_BROWSER = "image/avif,image/webp,image/apng,image/svg+xml,image/*,*/*;q=0.8"


class Sizes:
    """For the sizes of one picture, so that their original is read once."""

    def __init__(self, options: Options) -> None:
        self._options = options
        self._originals: dict[Target, Original | None] = {}

    def check(self, size: Size) -> Checked:
        source = self._load(size.target, _AS_A_BROWSER)
        checked = check(source, self._options)
        shown = size.shown_as
        if shown and (shown.disclosure or shown.json_ld):
            checked = check_subject(replace(checked.subject, shown_as=shown), self._options)
        if is_silent(checked.report) and _is_picture(checked):
            # A server that sends browsers another format may send others the original.
            is_negotiated = "accept" in re.split(r"[\s,]+", source.headers.get("vary", "").lower())
            checked = self._followed(checked, [*size.originals, *[size.target] * is_negotiated])
        if size.page and checked.report.origin.ai and not is_labelled(size):
            message = say.unlabelled_picture(page=size.page)
            return checked.warned(Notice(code="unlabelled_picture", message=message))
        return checked

    def _followed(self, copy: Checked, candidates: list[Target]) -> Checked:
        subject, unread = copy.subject, []
        for target in candidates:
            try:
                if target not in self._originals:
                    self._originals[target] = self._original_at(target)
                if original := self._originals[target]:
                    followed = check_subject(replace(subject, original=original), self._options)
                    if followed.report.resized:
                        return followed
            except InputError as error:
                message = say.original_unread(address=target.name, cause=unfinished(str(error)))
                unread.append(Notice(code="original_unread", message=message))
        warned = replace(subject, warnings=[*subject.warnings, *unread])
        return check_subject(warned, self._options) if unread else copy

    def _original_at(self, target: Target) -> Original | None:
        """Most addresses are guesses, so it is no news that no picture stands at one."""
        try:
            source = self._load(target, "*/*")
        except NotServedError:
            return None
        if media_types.family_of(media_types.by_signature(source.data) or "") != "image":
            return None
        report, subject, _ = check(source, self._options)
        if (answer := answer_of(report))["finding"] == "not_checked":
            raise InputError(answer["detail"])
        if subject.data is None:
            raise InputError(limits.DOCUMENT_BYTES.message)
        return Original(target.name, subject.data, report) if answer["finding"] == "found" else None

    def _load(self, target: Target, accept: str) -> Input:
        if target.problem:
            raise InputError(target.problem)
        if not is_url(target.name):
            return load_file(target.name)
        policy, is_named = self._options.policy(), target.named_by_user
        return load_url(target.name, policy, named_by_user=is_named, accept=accept)


def is_labelled(size: Size) -> bool:
    """The publisher has the last word, so `human-only` counts too."""
    return size.shown_as is not None and size.shown_as.disclosure.lower() in DISCLOSURES


def _is_picture(checked: Checked) -> bool:
    return media_types.family_of(checked.subject.media_type) == "image"
