"""Signed originals, copies of them, and a resolver. Fingerprints and marks are the peers'."""

import json
import random
from base64 import b64decode
from io import BytesIO
from urllib.parse import unquote

import c2pa_text_binding
import iscc_core
from PIL import Image, ImageChops, ImageDraw, ImageFilter

from tests.support.credentials import sidecar_for
from tests.support.pages import HALL, RIVER, b64
from tests.support.pki import anchors
from tests.support.server import Reply

ISCC, ZWC = "io.iscc.v0", "com.writerslogic.zwc-watermark.2"
KEY, POINTER = b"a key that provider and reader share", bytes(range(16))
WATERMARK_TRUST = {"watermark_keys": [{"name": "writer.example", "alg": ZWC, "key": b64(KEY)}]}
TRUST = anchors() | WATERMARK_TRUST


def prose(seed, words=120):
    vocabulary = sorted({*RIVER.split(), *HALL.split()})
    return " ".join(random.Random(seed).choices(vocabulary, k=words))


def marked(text, pointer=POINTER, key=KEY):
    return c2pa_text_binding.embed_watermark(text, pointer.hex(), key.hex())


def saved(image, kind="jpeg", **options):
    image.save(out := BytesIO(), kind, **options)
    return out.getvalue()


def photo(seed):
    """It has detail at every scale, and up to its edges."""
    chance = random.Random(seed)
    image = Image.frombytes("RGB", (16, 12), chance.randbytes(576))
    image = image.resize((640, 480), Image.Resampling.BICUBIC)
    for _ in range(25):
        centre, colour = (chance.randrange(640), chance.randrange(480)), chance.randbytes(3)
        ImageDraw.Draw(image).circle(centre, chance.randrange(8, 70), tuple(colour))
    return image.filter(ImageFilter.GaussianBlur(1))


def stripped_copy(seed):
    return saved(photo(seed).resize((320, 240)), quality=75)


def unit_of(content):
    if isinstance(content, str):
        return iscc_core.decode_base32(iscc_core.gen_text_code_v0(content, 256)["iscc"][5:])
    border = Image.new("RGB", content.size, content.getpixel((0, 0)))
    trimmed = content.crop(ImageChops.difference(content, border).getbbox())
    pixels = trimmed.convert("L").resize((32, 32), Image.Resampling.BICUBIC).tobytes()
    return iscc_core.decode_base32(iscc_core.gen_image_code_v0(list(pixels), 256)["iscc"][5:])


def bindings(*pairs):
    return {
        f"c2pa.soft-binding{f'__{number}' if number else ''}": {
            "alg": algorithm,
            "blocks": [{"scope": {}, "value": value}],
            "pad": b"",
        }
        for number, (algorithm, value) in enumerate(pairs)
    }


def store_of(content, *more, **options):
    """A manifest store that declares the content's fingerprint, and these other bindings."""
    return sidecar_for(b"the original", bindings((ISCC, unit_of(content)), *more), **options)


def catalogue(folder, **files):
    (folder / "originals").mkdir(exist_ok=True)
    for name, data in files.items():
        (folder / "originals" / name).write_bytes(data)
    return folder / "originals"


class Resolver:
    """It claims that each of its manifests is a perfect match for anything."""

    def __init__(self, server, **stores):
        self.url, self.stores, self.queries, self.extra = f"{server.url}/v1", stores, [], {}
        server.add(self._matches, "/v1/matches/byBinding")
        server.fallback = self._manifest

    def _matches(self, request):
        self.queries.append((request.query["alg"][0], b64decode(request.query["value"][0])))
        found = [
            {"manifestId": f"urn:c2pa:{name}", "similarityScore": 100, **self.extra}
            for name in self.stores
        ]
        return Reply(json.dumps({"matches": found}), headers={"access-control-allow-origin": "*"})

    def _manifest(self, request):
        store = self.stores.get(unquote(request.path).partition("/manifests/urn:c2pa:")[2])
        return Reply(store or b"", 200 if store else 404, {"access-control-allow-origin": "*"})
