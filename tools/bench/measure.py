"""Timing, and the table's rows."""

import time
from collections.abc import Callable
from statistics import median
from typing import NamedTuple

Measurement = Callable[[], float]


class Row(NamedTuple):
    work: str
    ours: float
    baseline: float | None
    target: float | None
    unit: str = "ms"

    def __str__(self) -> str:
        def show(value: float) -> str:
            return f"{value:,.{0 if value >= 20 else 2}f} {self.unit}"

        if self.target is None:
            return f"| {self.work} | {show(self.ours)} | | | | |"
        if self.baseline is None:
            cells, met = ("", "", show(self.target)), self.ours <= self.target
        else:
            ratio = self.ours / self.baseline
            cells, met = (
                (show(self.baseline), f"{ratio:.2f}x", f"{self.target}x"),
                ratio <= self.target,
            )
        return f"| {' | '.join((self.work, show(self.ours), *cells, 'yes' if met else 'no'))} |"


def timed(work: Callable[[], object]) -> Measurement:
    def measure() -> float:
        started = time.perf_counter()
        work()
        return 1000 * (time.perf_counter() - started)

    return measure


def medians(rounds: int, *measurements: Measurement) -> list[float]:
    """Taken in turns after one discarded round, so that a noisy moment hits all alike."""
    samples = [[measure() for measure in measurements] for _ in range(rounds + 1)]
    return [median(column) for column in zip(*samples[1:], strict=True)]


def require(holds: object, what: str) -> None:
    if not holds:
        raise SystemExit(f"bench: wrong result: {what}")
