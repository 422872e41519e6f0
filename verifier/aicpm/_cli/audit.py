"""`aicpm verify` on many inputs: all cores, a fixed order, flat memory."""

import os
import sys
from argparse import Namespace
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, groupby, islice
from typing import NamedTuple

from aicpm._cli.common import output_to
from aicpm._cli.failing import Rules
from aicpm._cli.formats import FORMATS, Count, Format
from aicpm._cli.language import speak
from aicpm._cli.reading import check_argument
from aicpm._cli.terminal import Progress, Terminal, text_to
from aicpm._cli.workers import RunAll, workers
from aicpm._core.errors import InputError
from aicpm._core.losses import Provenance
from aicpm._core.report import count, some
from aicpm._core.sections import Notice
from aicpm._display.totals import UNREADABLE, Tally, tally_of
from aicpm._messages import loss as say
from aicpm._messages import punctuation, series
from aicpm._native.baseline import Baseline, absolute, provenance_of, read_saved, relative_name
from aicpm._native.batch import describe_error
from aicpm._native.checking import Checked, Options
from aicpm._native.files import naming
from aicpm._native.inputs import Target, documents_in, folders_among, is_url
from aicpm._native.pictures import Pictures, Size, pictures_of
from aicpm._native.sizes import Sizes, is_labelled
from aicpm._native.targets import check_target, expand, may_be_several, needs_requests
from aicpm._pipeline import answer_of
from aicpm._readers.formats import ANY_PICTURE, is_picture_name


class _Entry(NamedTuple):
    """Formatted by the worker, so that the parent only has to write it."""

    text: str
    tally: Tally = UNREADABLE
    failed: bool = False
    lacks_lists: bool = False
    is_error: bool = False


@dataclass(frozen=True)
class _Job:
    """What a worker does with each input."""

    shape: Format
    rules: Rules
    options: Options
    language: str
    finds_pictures: bool = False

    def __setstate__(self, fields: dict[str, object]) -> None:
        """It has arrived in a worker process, which begins in English."""
        vars(self).update(fields)
        speak(self.language)

    @property
    def has_companions(self) -> bool:
        """The user gave something that belongs to the input, such as its manifest."""
        options = self.options
        return any((options.manifest, options.content, options.proof))

    def __call__(self, item: tuple[Target, Provenance | None]) -> tuple[list[_Entry], list[Size]]:
        (target, earlier), pictures = item, Pictures([])
        if target.name == "-":
            checked = check_argument("-", self.options)
        else:
            checked = check_target(target, self.options)
        checked = _with_losses(checked, earlier)
        if self.finds_pictures and not checked.items:
            pictures = pictures_of(target.name, checked.subject, self.options)
            checked = checked.warned(pictures.warning) if pictures.warning else checked
        return list(self.entries(target.name, checked)), pictures.sizes

    def of_picture(self, items: list[tuple[Size, Provenance | None]]) -> list[_Entry]:
        # These options describe the pages. A picture's host may answer with a page for signing in.
        own = replace(self.options, media_type=ANY_PICTURE, manifest=None, content=None, proof=None)
        sizes, entries = Sizes(own), list[_Entry]()
        for size, earlier in items:
            try:
                entries += self.entries(size.target.name, _with_losses(sizes.check(size), earlier))
            except InputError as error:
                entries.append(self.error(size.target, error))
        return entries

    def error(self, target: Target, error: Exception) -> _Entry:
        return _Entry(self.shape.error(target.name, describe_error(error)), is_error=True)

    def entries(self, name: str, checked: Checked) -> Iterator[_Entry]:
        for label, document in checked.named(name):
            report, ruling = document.report, self.rules.judge(document.report)
            text = self.shape.entry(label, document, ruling)
            lacks_lists = bool(report.c2pa and report.c2pa.lists_missing)
            yield _Entry(text, tally_of(report, answer_of(report)), ruling.failed, lacks_lists)


def _with_losses(checked: Checked, earlier: Provenance | None) -> Checked:
    if earlier and (lost := earlier.lost_in(provenance_of(checked))):
        message = say.since_baseline(losses=series(lost, punctuation.SEMICOLON))
        return checked.warned(Notice(code="provenance_lost", message=message))
    return checked


def audit(arguments: Namespace, options: Options, rules: Rules) -> int:
    names: list[str] = arguments.inputs
    if arguments.jobs is not None and arguments.jobs < 1:
        raise InputError("--jobs must be at least 1")
    is_one = len(names) == 1 and not may_be_several(names[0]) and not arguments.pictures
    jobs = 1 if is_one or "-" in names else arguments.jobs  # a worker has no standard input
    job = _Job(
        FORMATS[arguments.format](options), rules, options, arguments.language, arguments.pictures
    )
    tallied = Count()
    with workers(jobs, options, fetches=any(map(needs_requests, names))) as run:
        targets = expand(names, options.logins, tallied.passed_over)
        # Only a bar needs the whole list. Without one, memory stays flat.
        first = list(islice(targets, None if Progress().is_shown else 1))
        if not first:
            raise InputError("there are no documents in those folders")
        baseline = _read_baseline(arguments.baseline, names, options, run)
        inputs = _check_all(job, chain(first, targets), baseline, run)
        status = _write(inputs, len(first), job.shape, arguments.output, tallied)
    if baseline:
        _say_what_was_not_compared(baseline)
    return status


def list_items(arguments: Namespace, options: Options, rules: Rules, feed: Checked) -> int:
    job = _Job(FORMATS[arguments.format](options), rules, options, arguments.language)
    entries = job.entries(arguments.inputs[0], feed)
    return _write([entries], 1, job.shape, arguments.output, Count())


def _check_all(
    job: _Job, targets: Iterable[Target], baseline: Baseline | None, run: RunAll
) -> Iterator[list[_Entry]]:
    """The inputs, and then each picture once, since a picture is checked as a page shows it."""
    sizes: dict[str, Size] = {}
    checked: set[str] = set()

    def earlier(target: Target) -> Provenance | None:
        return baseline.earlier_of(target.name) if baseline else None

    def pages() -> Iterator[tuple[Target, Provenance | None]]:
        for target in targets:
            if job.finds_pictures and is_picture_name(target.name) and not job.has_companions:
                sizes.setdefault(_identity(target), Size(target))
            else:
                yield target, earlier(target)

    for (target, _), outcome in run(job, pages()):
        if job.finds_pictures:
            checked.add(_identity(target))
        yield [job.error(target, outcome)] if isinstance(outcome, Exception) else outcome[0]
        for size in () if isinstance(outcome, Exception) else outcome[1]:
            # One page that leaves the label out is enough for a warning.
            known = sizes.get(name := _identity(size.target))
            if not (known and known.page) or (is_labelled(known) and not is_labelled(size)):
                sizes[name] = size._replace(target=known.target) if known else size
    further = (size for name, size in sizes.items() if name not in checked)
    groups = groupby(further, key=lambda size: size.shown_as or size.target)
    pictures = ([(size, earlier(size.target)) for size in group] for _, group in groups)
    for items, entries in run(job.of_picture, pictures):
        yield (
            [job.error(size.target, entries) for size, _ in items]
            if isinstance(entries, Exception)
            else entries
        )


def _identity(target: Target) -> str:
    return target.name if target.problem or is_url(target.name) else os.path.realpath(target.name)


def _read_baseline(
    name: str | None, inputs: list[str], options: Options, run: RunAll
) -> Baseline | None:
    if name is None:
        return None
    if not (sites := folders_among([name])):
        with naming(f"the baseline {name}"):
            return Baseline(read_saved(name, inputs), inputs)
    job = partial(_provenance_in, replace(options, sites=sites))
    earlier = {
        relative_name(file, [absolute(name)]): outcome
        for file, outcome in run(job, documents_in(name))
        if not isinstance(outcome, Exception)  # what could not be read had nothing to lose
    }
    return Baseline(earlier, inputs)


def _provenance_in(options: Options, file: str) -> Provenance:
    return provenance_of(check_target(Target(file), options))


def _say_what_was_not_compared(baseline: Baseline) -> None:
    if not baseline.compared:
        raise InputError("no input has the name of a file in the baseline, so none was compared")
    if gone := baseline.gone():
        note = f"the baseline has provenance in {count(len(gone), 'file')} that no input stands for"
        Terminal(sys.stderr).line((f"aicpm: {note}: {some(gone)}", "yellow"))


def _write(
    inputs: Iterable[Iterable[_Entry]], total: int, shape: Format, output: str | None, so_far: Count
) -> int:
    progress = Progress()
    with output_to(output) as stream, text_to(stream) as out, shape.document(out, so_far) as body:
        for done, entries in enumerate(inputs, 1):
            if body.isatty():
                progress.clear()
            for entry in entries:
                so_far.totals.add(entry.tally)
                so_far.failures += entry.failed
                so_far.lacks_lists |= entry.lacks_lists
                so_far.errors += entry.is_error
                body.write(entry.text)
            body.flush()
            progress.show_bar(done, max(done, total), "checked")
        progress.clear()
    return so_far.exit_status
