"""A stranger's ZIP file, such as a DOCX or an EPUB, read within limits and in only one way."""

import encodings.cp437  # noqa: F401, for names: a browser's bundle has only what is imported
import struct
import zlib
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from aicpm._core import limits
from aicpm._core.errors import InputError
from aicpm._core.offsets import Span

_LOCAL_HEADER = struct.Struct("<26xHH")
_CENTRAL_HEADER = struct.Struct("<28xHHH12x")
_DAMAGE = (BadZipFile, EOFError, OverflowError, RuntimeError, ValueError, struct.error, zlib.error)


class Archive:
    """Its errors finish the sentence "The file is …"."""

    def __init__(self, data: bytes) -> None:
        self._data = data
        self._expanded = limits.Budget(limits.ZIP_EXPANDED)
        limits.ZIP_MEMBERS.check(data.count(b"PK\x01\x02"))
        try:
            self._file = ZipFile(BytesIO(data))
        except _DAMAGE:
            raise InputError("not a ZIP file, or is damaged or encrypted") from None
        self.members = self._file.infolist()
        self.directory_start = self._file.start_dir
        # Programs differ in which of two such files they would show.
        self._named = {member.filename.lower(): member for member in self.members}
        if len(self._named) < len(self.members):
            raise InputError("a ZIP file with two parts of one name")
        if min((member.header_offset for member in self.members), default=0):
            raise InputError("a ZIP file with other data in front of it")

    def find(self, name: str) -> ZipInfo | None:
        return self._named.get(name.lower())

    def read(self, member: ZipInfo) -> bytes:
        if member.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
            raise InputError("a ZIP file that is compressed in an unusual way")
        self._expanded.spend(member.file_size)
        try:
            with self._file.open(member) as stream:
                return stream.read(member.file_size + 1)  # unbounded, it would expand all first
        except _DAMAGE:
            raise InputError(f"damaged or encrypted in {member.filename[:80]}") from None

    def span_of(self, member: ZipInfo) -> Span:
        """Its content as stored, which follows its header."""
        header = self._data[member.header_offset : member.header_offset + _LOCAL_HEADER.size]
        lengths = _LOCAL_HEADER.unpack(header.ljust(_LOCAL_HEADER.size))
        start = member.header_offset + _LOCAL_HEADER.size + sum(lengths)
        return start, start + member.compress_size

    def entry_of(self, member: ZipInfo) -> int:
        """Where the central directory describes it."""
        position = self.directory_start
        for _ in range(self.members.index(member)):
            position += _CENTRAL_HEADER.size + sum(
                _CENTRAL_HEADER.unpack_from(self._data, position)
            )
        return position
