"""Small media files, as real encoders write them."""

import random
import wave
import zlib
from functools import cache
from io import BytesIO
from itertools import accumulate

import av
import pillow_heif
from PIL import Image, TiffImagePlugin

from tests.support.credentials import box, embedded, signed_by_peer

pillow_heif.register_heif_opener()

_DNG_VERSION = 50706
_FILMS = {"mp4": "mp4", "mov": "mov", "avi": "avi"}
_SOUNDS = {"m4a": ("ipod", "aac"), "mp3": ("mp3", "mp3"), "flac": ("flac", "flac")}
_SVG = (
    b'<?xml version="1.0"?>\n<svg xmlns="http://www.w3.org/2000/svg" width="96" height="64">'
    b'<rect width="96" height="64" fill="teal"/><circle cx="48" cy="32" r="20" fill="gold"/></svg>'
)
PICTURES = ("jpeg", "png", "webp", "gif", "tiff", "dng", "avif", "heic", "svg", "pdf")
KINDS = (*PICTURES, *_FILMS, *_SOUNDS, "wav")


@cache
def media(kind):
    out = BytesIO()
    if kind == "svg":
        return _SVG
    if kind in (*_FILMS, "webm"):
        film(out, kind)
    elif kind in _SOUNDS:
        _sound(out, *_SOUNDS[kind])
    elif kind == "wav":
        with wave.open(out, "wb") as sound:
            sound.setparams((1, 2, 8000, 0, "NONE", ""))
            sound.writeframes(_noise(4000))
    elif kind == "dng":
        tags = TiffImagePlugin.ImageFileDirectory_v2()
        tags[_DNG_VERSION] = b"\1\4\0\0"
        _frame().save(out, "tiff", tiffinfo=tags)
    else:
        remark = {"comment": "which makes it GIF89a"} if kind == "gif" else {}
        _frame().save(out, {"heic": "heif"}.get(kind, kind), **remark)
    return out.getvalue()


@cache
def signed_media(kind):
    return signed_by_peer(media(kind), kind)


def with_a_byte_changed(kind):
    """In the pictures or the sound, where the file still opens."""
    data, plain = signed_media(kind), media(kind)
    middle = {"svg": plain.find(b"teal"), "avi": -1000, "flac": -1000}.get(kind, len(plain) // 2)
    place = data.index(plain[middle : middle + 16])
    return data[:place] + bytes([data[place] ^ 1]) + data[place + 1 :]


def film(out, container, **options):
    with av.open(out, "w", container, options=options) as file:
        stream = file.add_stream(
            "libvpx" if container == "webm" else "mpeg4", 10, width=48, height=32
        )
        for number in range(6):
            file.mux(stream.encode(av.VideoFrame.from_image(_frame(number))))
        file.mux(stream.encode())


def _sound(out, container, codec):
    with av.open(out, "w", container) as file:
        stream = file.add_stream(codec, 22050, layout="mono")
        frame = av.AudioFrame("s16", "mono", 4000)
        frame.planes[0].update(_noise(frame.planes[0].buffer_size))
        frame.sample_rate = 22050
        file.mux(stream.encode(frame))
        file.mux(stream.encode())


def _frame(seed=0):
    return Image.frombytes("RGB", (48, 32), _noise(48 * 32 * 3, seed))


def _noise(length, seed=0):
    return random.Random(seed).randbytes(length)


@cache
def long_film():
    """Large enough for a browser to read it in pieces, no two of which are alike."""
    return signed_by_peer(media("mp4") + box(b"mdat", random.Random(1).randbytes(9 << 20)), "mp4")


def packed_pdf(associated=b"/AF 5 0 R"):
    """A signed PDF whose catalogue is in a compressed object stream, as most writers put it."""
    parts = (
        b"<</Type/Catalog%s>>" % associated,
        b"[6 0 R]",
        b"<</AFRelationship/C2PA_Manifest/EF 7 0 R>>",
        b"<</F 2 0 R>>",
    )
    starts = accumulate(map(len, parts), initial=0)
    table = b"".join(b"%d %d " % pair for pair in zip(range(4, 8), starts, strict=False))
    packed = zlib.compress(table + b"".join(parts))
    head = b"<</Type/ObjStm/N 4/First %d/Filter/FlateDecode/Length %d>>" % (len(table), len(packed))
    before = b"%%PDF-1.7\n1 0 obj\n%sstream\n%s\nendstream\nendobj\n" % (head, packed)
    before += b"2 0 obj\n<</Length 3 0 R>>stream\n"
    return embedded(before, b"\nendstream\nendobj\n%%EOF\n", lambda manifests: manifests)
