"""JUMBF (ISO 19566-5), the nested boxes that hold a manifest store."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from aicpm._core import limits
from aicpm._core.limits import Budget
from aicpm._sources.c2pa.outcomes import FailureError
from aicpm._sources.c2pa.work import Bytes, Work
from aicpm._sources.containers.segments import STORE_UUID

_UUID_TAIL = STORE_UUID[4:]
_HAS_LABEL = 0b10


@dataclass(eq=False)
class SuperBox:
    kind: bytes
    """The first four bytes of a C2PA type UUID, such as b"c2ma"; or any other UUID, whole."""
    label: str
    payload: memoryview
    """What a hashed URI covers: all but the box's own header (8.4.2.3)."""
    children: list["SuperBox"] = field(default_factory=list)
    contents: list[tuple[bytes, memoryview]] = field(default_factory=list)
    _by_label: dict[str, "SuperBox"] = field(default_factory=dict)

    def child(self, label: str) -> "SuperBox | None":
        return self._by_label.get(label)

    def content(self, box_type: bytes) -> memoryview | None:
        return next((data for found, data in self.contents if found == box_type), None)

    def add(self, child: "SuperBox") -> None:
        self.children.append(child)
        self._by_label[child.label] = child


def parse_box(data: Bytes, work: Work) -> SuperBox:
    view = memoryview(data)
    box_type, payload, end = next(_boxes(view), (b"", view, 0))
    if box_type != b"jumb":
        raise _malformed("it does not begin with a superbox")
    if bytes(view[end:]).strip(b"\0"):
        raise _malformed("other data follows it")
    return _super_box(payload, 1, work.boxes)


def _super_box(payload: memoryview, depth: int, budget: Budget) -> SuperBox:
    limits.JUMBF_DEPTH.check(depth)
    boxes = _boxes(payload)
    box_type, description, _ = next(boxes, (b"", payload, 0))
    if box_type != b"jumd" or len(description) < 17:
        raise _malformed("a superbox has no description")
    label = bytes(description[17:]).partition(b"\0")[0] if description[16] & _HAS_LABEL else b""
    kind = bytes(description[:16]).removesuffix(_UUID_TAIL)
    box = SuperBox(kind, label.decode(errors="replace"), payload)
    for box_type, content, _ in boxes:
        budget.spend(1)
        if box_type == b"jumb":
            box.add(_super_box(content, depth + 1, budget))
        else:
            box.contents.append((box_type, content))
    return box


def _boxes(data: memoryview) -> Iterator[tuple[bytes, memoryview, int]]:
    """The type, payload and end of each box."""
    position = 0
    while position < len(data):
        size, header = int.from_bytes(data[position : position + 4]), 8
        if size == 1:
            size, header = int.from_bytes(data[position + 8 : position + 16]), 16
        elif size == 0:
            size = len(data) - position
        end = position + size
        if size < header or end > len(data):
            raise _malformed("a box is cut short")
        yield bytes(data[position + 4 : position + 8]), data[position + header : end], end
        position = end


def _malformed(problem: str) -> FailureError:
    return FailureError("general.error", f"the manifest store is malformed: {problem}")
