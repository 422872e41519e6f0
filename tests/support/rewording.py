"""Prints all that is decided about our test data. With an argument, that is every sentence."""

import json
import sys
from importlib import import_module

from aicpm import InputError, _messages


def decisions():
    from aicpm._browser.results import result_of
    from aicpm._cli.failing import Rules
    from aicpm._core.losses import Provenance

    frozen = import_module("tests.support.frozen")
    for name in (name for name in frozen.names() if name.startswith("ours/")):
        try:
            checks = frozen.checks_of(name)
        except InputError:
            continue
        for report, subject, _ in checks:
            result = result_of(report, subject, with_transcript=False)
            yield (
                [
                    name,
                    report.status,
                    report.origin.to_dict(),
                    [result["answer"][field] for field in ("tone", "icon", "mark", "share")],
                    [passage["highlight"] for passage in result["passages"]],
                    Rules(strict=False, fail_on=()).judge(report).failed,
                    len(Provenance.of(report).lost_in(Provenance([], []))),
                ],
                report.badge,
            )


if __name__ == "__main__":
    as_written = _messages.message
    _messages.message = lambda name, /, *_, **__: as_written(name, sys.argv[1])
    print(json.dumps(list(decisions())))
