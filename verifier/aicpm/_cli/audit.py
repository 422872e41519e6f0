"""`aicpm verify` on many inputs: all cores, a fixed order, flat memory."""

from argparse import Namespace
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain, islice
from typing import NamedTuple

from aicpm._cli.common import output_to
from aicpm._cli.formats import FORMATS, Format, Totals
from aicpm._cli.reading import check_argument
from aicpm._cli.terminal import Progress, text_to
from aicpm._cli.workers import workers
from aicpm._core.errors import InputError
from aicpm._core.verdict import fails
from aicpm._native.batch import describe_error
from aicpm._native.checking import Checked, Options
from aicpm._native.inputs import Target, is_url
from aicpm._native.targets import expand


class _Entry(NamedTuple):
    """Formatted by the worker, so that the parent only has to write it."""

    status: str
    failed: bool
    text: str


def audit(arguments: Namespace, options: Options) -> int:
    targets, progress = expand(arguments.inputs), Progress()
    # Only a bar needs the whole list. Without one, memory stays flat.
    first = list(islice(targets, None if progress.is_shown else 2))
    if not first:
        raise InputError("there are no documents in those folders")
    if arguments.jobs is not None and arguments.jobs < 1:
        raise InputError("--jobs must be at least 1")
    alone = len(first) == 1 or "-" in arguments.inputs  # a worker has no standard input
    shape = FORMATS[arguments.format]()
    job = partial(_check, shape, options, arguments.strict)
    fetches = is_url(first[0].name) or any(map(is_url, arguments.inputs))
    with workers(1 if alone else arguments.jobs, options, fetches=fetches) as run:
        outcomes = run(job, chain(first, targets))
        inputs = (
            [_Entry("error", False, shape.error(name, describe_error(outcome)))]
            if isinstance(outcome, Exception)
            else outcome
            for (name, _), outcome in outcomes
        )
        return _write(inputs, len(first), shape, arguments.output)


def list_items(arguments: Namespace, name: str, feed: Checked) -> int:
    shape = FORMATS[arguments.format]()
    return _write([_entries(shape, arguments.strict, name, feed)], 1, shape, arguments.output)


def _write(
    inputs: Iterable[Iterable[_Entry]], total: int, shape: Format, output: str | None
) -> int:
    totals, progress = Totals(), Progress()
    with output_to(output) as stream, text_to(stream) as out, shape.document(out, totals) as body:
        for done, entries in enumerate(inputs, 1):
            if body.isatty():
                progress.clear()
            for entry in entries:
                totals.statuses[entry.status] += 1
                totals.failures += entry.failed
                body.write(entry.text)
            body.flush()
            progress.show_bar(done, total, f"checked, {totals.failures + totals.errors:,} failing")
        progress.clear()
    return 2 if totals.errors else int(totals.failures > 0)


def _check(shape: Format, options: Options, strict: bool, target: Target) -> list[_Entry]:
    checked = check_argument(target.name_to_open(), options)
    return list(_entries(shape, strict, target.name, checked))


def _entries(shape: Format, strict: bool, name: str, checked: Checked) -> Iterator[_Entry]:
    for label, document in checked.named(name):
        failed = fails(document.report, strict=strict)
        yield _Entry(document.report.status, failed, shape.entry(label, document, failed))
