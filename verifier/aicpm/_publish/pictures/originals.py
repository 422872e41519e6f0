"""What each served picture's original says. It is found by address, or else by fingerprint."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple, TypeVar

from aicpm._core.errors import InputError, needs_extra
from aicpm._core.sections import Ai
from aicpm._core.trust import EMPTY_STORE, TrustStore
from aicpm._native.batch import describe_error, run_all
from aicpm._native.checking import Options, check
from aicpm._native.driver import cores
from aicpm._native.files import read_file
from aicpm._native.inputs import load_file
from aicpm._pipeline import answer_of
from aicpm._readers.formats import ANY_PICTURE
from aicpm._sources.originals.codes import image_codes
from aicpm._sources.originals.iscc import RADIUS

_Value = TypeVar("_Value")
OnProgress = Callable[[int, int, str], None]

_MOST_THREADS = 4
_MOST_SHAPES = 32
_OPTIONS = Options(TrustStore(EMPTY_STORE), media_type=ANY_PICTURE)


class Verdict(NamedTuple):
    original: str
    ai: Ai | None


class _Print(NamedTuple):
    codes: list[int]
    shape: float


class Originals:
    def __init__(self, progress: OnProgress) -> None:
        self._progress = progress
        self._says: dict[str, Ai | None] = {}
        self.verdicts: dict[str, Verdict] = {}
        self.rivals: dict[str, list[str]] = {}
        """For a picture that resembles several originals, which disagree."""
        self.unread: dict[str, str] = {}

    def find(
        self, shown: Mapping[str, Sequence[str]], served: Iterable[str], unpublished: Sequence[str]
    ) -> None:
        """`shown` has each file that a page shows, with the files that its address suggests."""
        says = self._says = self._each([*served, *unpublished], _ai_in, "pictures read")
        to_compare = []
        for name in (name for name in shown if name in says):
            suggested = [other for other in shown[name] if other in says]
            if says[name] or Path(name).suffix.lower() == ".svg":
                self.verdicts[name] = Verdict(name, says[name])
            elif suggested and not any(map(says.get, suggested)):
                self.verdicts[name] = Verdict(suggested[0], None)
            else:
                to_compare.append(name)
        of_ai = [name for name, ai in says.items() if ai]
        pool = list(dict.fromkeys([*of_ai, *(name for name in unpublished if name in says)]))
        if to_compare and pool:
            self._compare({name: shown[name] for name in to_compare}, pool)

    def _compare(self, shown: Mapping[str, Sequence[str]], pool: Sequence[str]) -> None:
        if not find_spec("PIL"):  # before any page loses a label for it
            raise InputError(needs_extra("comparing a picture with its original", "images"))
        copies = self._each(list(shown), _print_of, "pictures compared")
        originals = self._each(pool, _print_of, "originals compared")
        self._match(copies, originals, shown)

        # Each shape costs a fingerprint, so only what could lead to a label is cropped.
        left = {n: copies[n] for n in copies.keys() - self.verdicts.keys() - self.rivals.keys()}
        shapes = Counter(sorted(round(own.shape, 3) for own in left.values() if own.codes))
        common = [shape for shape, _ in shapes.most_common(_MOST_SHAPES)]
        of_ai = _Index({name: own for name, own in originals.items() if self._says[name]})
        near_ai = [name for name, own in originals.items() if common and of_ai.alike(own)]
        cropped = self._each(near_ai, lambda name: _print_of(name, common), "crops compared")
        self._match(left, cropped, shown)

    def _match(
        self,
        copies: Mapping[str, _Print],
        originals: Mapping[str, _Print],
        suggested: Mapping[str, Sequence[str]],
    ) -> None:
        """A photo and its retouched version look alike, so only a name decides between those."""
        index = _Index(originals)
        for name, own in copies.items():
            alike, stem = index.alike(own), Path(name).name.partition(".")[0]
            named = [one for one in alike if one in suggested[name] or Path(one).stem == stem]
            alike = named or alike
            if len({self._says[one] for one in alike}) > 1:
                self.rivals[name] = alike
            elif alike:
                self.verdicts[name] = Verdict(alike[0], self._says[alike[0]])

    def _each(
        self, names: Sequence[str], job: Callable[[str], _Value], note: str
    ) -> dict[str, _Value]:
        results = {}
        with ThreadPoolExecutor(min(cores(), _MOST_THREADS)) as pool:
            for done, (name, result) in enumerate(run_all(job, names, pool), 1):
                self._progress(done, len(names), note)
                if isinstance(result, Exception):
                    self.unread[name] = describe_error(result).removeprefix(f"{name}: ")
                else:
                    results[name] = result
        return results


class _Index:
    def __init__(self, prints: Mapping[str, _Print]) -> None:
        self._codes = [(code, name) for name, own in prints.items() for code in own.codes]

    def alike(self, other: _Print) -> list[str]:
        radius = RADIUS["image"]
        near = (n for a in other.codes for b, n in self._codes if (a ^ b).bit_count() <= radius)
        return list(dict.fromkeys(near))


def _ai_in(name: str) -> Ai | None:
    report = check(load_file(name), _OPTIONS).report
    if (answer := answer_of(report))["finding"] == "not_checked":
        raise InputError(answer["detail"])
    return report.origin.ai


def _print_of(name: str, shapes: Sequence[float] = ()) -> _Print:
    from aicpm._native.miniatures import Sketch

    sketch = Sketch.of(read_file(name))
    codes = image_codes(map(sketch.miniature, shapes or [sketch.shape]))
    return _Print([int.from_bytes(code.value) for code in codes], sketch.shape)
