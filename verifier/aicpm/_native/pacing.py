"""Keeps this process within a service's published request rates."""

import time
from collections import defaultdict, deque
from threading import Lock

from aicpm._core.tasks import Rate

_lock = Lock()
_booked: defaultdict[str, deque[float]] = defaultdict(deque)


def wait_for_turn(rate: Rate) -> None:
    with _lock:
        turns, now = _booked[rate.name], time.monotonic()
        windows = ((rate.per_second, 1.0), (rate.per_minute, 60.0))
        turn = max(
            [now, *(turns[-most] + seconds for most, seconds in windows if len(turns) >= most)]
        )
        turns.append(turn)
        if len(turns) > rate.per_minute:
            turns.popleft()
    if turn > now:
        time.sleep(turn - now)
