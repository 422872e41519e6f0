"""DOCX, EPUB and other ZIP files, whose store is one of their parts (A.6)."""

from aicpm._core.errors import InputError, LimitError
from aicpm._sources.containers.segments import STORE, Container, Segment, StoreError

STORE_NAME = "META-INF/content_credential.c2pa"


def read(data: bytes) -> Container:
    if STORE_NAME.encode() not in data:
        return Container([])
    from aicpm._core.archives import Archive

    try:
        archive = Archive(data)
        if member := archive.find(STORE_NAME):
            place = Segment(STORE, *archive.span_of(member), "store")
            # Its checksum may be left at zero, since it is written after the directory is hashed.
            is_stored = not member.compress_type
            return Container(
                [place], [data[place.start : place.end] if is_stored else archive.read(member)]
            )
    except LimitError:
        raise
    except InputError as error:
        raise StoreError(f"the file is {error}") from None
    return Container([])
