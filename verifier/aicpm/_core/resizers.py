"""Where a resized picture's original may stand. The extension's `resizers.ts` is its twin."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import unquote, urljoin, urlsplit

_TABLE = json.loads(Path(__file__).with_suffix(".json").read_bytes())
_MOST_STEPS = 3

MOST_CANDIDATES: int = _TABLE["mostCandidates"]


def originals_of(address: str, steps: int = _MOST_STEPS) -> list[str]:
    """The likeliest first. Rules combine: `/_next/image?url=/a-300x200.jpg` leads to `/a.jpg`."""
    nearer = list(_one_step(address)) if steps else []
    further = (found for one in nearer for found in originals_of(one, steps - 1))
    return list(dict.fromkeys([*further, *nearer]))


def _one_step(address: str) -> Iterator[str]:
    """By the first rule that fits."""
    if len(address) > _TABLE["longestAddress"]:
        return
    parts = urlsplit(address)
    within_host = parts.path + (parts.query and f"?{parts.query}")
    for rule in _TABLE["rules"]:
        if match := re.search(rule["copy"], within_host, re.IGNORECASE | re.ASCII):
            for template in rule["originals"]:
                original = match.expand(template.replace("$", "\\"))
                original = unquote(original) if rule.get("isEncoded") else original
                yield from _beside(address, original, converts=rule.get("converts", False))
            return


def _beside(address: str, original: str, *, converts: bool) -> Iterator[str]:
    try:
        found = urljoin(address, original)
    except ValueError:
        return
    yield found
    if converts and (suffix := re.search(_TABLE["converted"], found, re.IGNORECASE)):
        yield from (found[: suffix.start()] + other for other in _TABLE["convertedFrom"])
