"""Five AI pictures and a camera's photo, each declared in another way, and their resized copies."""

from functools import cache
from io import BytesIO

from PIL import Image, ImageOps

from tests.support.credentials import signed_by_peer
from tests.support.labels import xmp
from tests.support.originals import photo, saved

_IPTC = "http://cv.iptc.org/newscodes/digitalsourcetype/"

SAYS = {
    "signed.jpg": "generated",
    "signed-too.png": "generated",
    "labelled.jpg": "generated",
    "labelled-too.webp": "generated",
    "retouched.jpg": "edited",
    "camera.jpg": None,
}


@cache
def original(name, size=(1280, 960)):
    image = photo(100 + list(SAYS).index(name)).resize(size, Image.Resampling.BICUBIC)
    kind = {"jpg": "jpeg"}.get(suffix := name.rpartition(".")[2], suffix)
    if name.startswith("signed"):
        return signed_by_peer(saved(image, kind), kind)
    terms = {
        "generated": "trainedAlgorithmicMedia",
        "edited": "compositeWithTrainedAlgorithmicMedia",
    }
    return saved(image, kind, xmp=xmp(_IPTC + terms.get(SAYS[name], "digitalCapture")))


def resized(data, size=(400, 300), kind="jpeg"):
    """As a site serves it: without metadata, and cropped at its centre to fit."""
    image = ImageOps.fit(Image.open(BytesIO(data)).convert("RGB"), size)
    return saved(Image.frombytes("RGB", size, image.tobytes()), kind, quality=75)


def write(folder, files):
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data.encode() if isinstance(data, str) else data)
    return folder


def files_in(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}
