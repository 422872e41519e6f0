"""A page of mixed images, with and without credentials."""

import random
from base64 import b64encode
from io import BytesIO

from PIL import Image, ImageDraw

from tests.support.credentials import CREATED, GENERATED, app11, embedded, signed_by_peer
from tests.support.labels import PARAMETERS, picture, png_with, xmp
from tests.support.media import signed_media
from tests.support.pages import html

CAPTURED = {
    "actions": [
        CREATED["actions"][0]
        | {"digitalSourceType": GENERATED.replace("trainedAlgorithmicMedia", "digitalCapture")}
    ]
}


def scene(seed, kind="jpeg", size=(240, 160)):
    seeded = random.Random(seed)

    def colour():
        return tuple(seeded.randrange(40, 240) for _ in "rgb")

    image = Image.new("RGB", size, colour())
    for _ in range(5):
        centre = [seeded.randrange(side) for side in size]
        ImageDraw.Draw(image).circle(centre, seeded.randrange(20, 60), colour())
    image.save(out := BytesIO(), kind)
    return out.getvalue()


def generated(seed, kind="jpeg"):
    return signed_by_peer(scene(seed, kind), kind)


def photograph(seed):
    data = scene(seed)
    return embedded(data[:2], data[2:], app11, further=lambda _: {"c2pa.actions.v2": CAPTURED})


def made_by(seed, *actions):
    data, claim = scene(seed), {"claim_generator_info": {"name": "Example Studio"}}
    further = {"c2pa.actions.v2": {"actions": list(actions)}}
    return embedded(data[:2], data[2:], app11, further=lambda _: further, claim=claim)


def dozen():
    """Five say that AI made or edited them. One of those has been changed since."""

    def image(seed):
        return Image.open(BytesIO(scene(seed)))

    kind = GENERATED.replace("trained", "compositeWithTrained")
    edit = {"action": "c2pa.edited", "digitalSourceType": kind, "description": "Sky replaced"}
    changed = generated(23)
    return {
        "harbour.jpg": made_by(21, *CREATED["actions"]),
        "market.jpg": scene(4),
        "bridge.jpg": made_by(22, *CAPTURED["actions"], edit),
        "festival.png": png_with({"parameters": PARAMETERS}, image=image(24)),
        "orchard.jpg": photograph(2),
        "station.jpg": scene(5),
        "skyline.webp": picture("webp", image(25), xmp=xmp()),
        "school.jpg": scene(6),
        "parade.jpg": changed[:-40] + bytes(10) + changed[-30:],
        **{f"{name}.jpg": scene(seed) for seed, name in enumerate(("mill", "river", "hall"), 7)},
    }


_NEWS_STYLE = """<style>
html { color-scheme: light dark }
body { margin: 0; font: 16px/1.5 Georgia, serif }
header { position: sticky; top: 0; height: 60px; padding: 0 24px; background: Canvas;
    border-bottom: 1px solid gray; line-height: 60px }
main { max-width: 1100px; margin: 0 auto; padding: 0 24px 900px }
section { display: grid; grid-template-columns: repeat(auto-fill, minmax(240px, 1fr)); gap: 16px }
img { display: block; width: 100%; aspect-ratio: 3 / 2; object-fit: cover }
</style>"""


def write_news_page(folder, pictures):
    """Writes `news.html`, which has a sticky header, and its pictures."""
    for name, data in pictures.items():
        (folder / name).write_bytes(data)
    images = "".join(f'<img src="{name}" alt="The {name.partition(".")[0]}">' for name in pictures)
    body = (
        f"<header>The Valley Courier</header><main><h1>The week in pictures</h1><section>{images}"
    )
    (folder / "news.html").write_text(html(body, _NEWS_STYLE))


def data_url(data, kind="png"):
    return f"data:image/{kind};base64,{b64encode(data).decode()}"


def serve_mixed_page(server, other):
    """`other` is a server on another origin. Returns the page's address."""

    def image(name, data, host=server):
        kind = {"jpg": "jpeg", "svg": "svg+xml"}.get(name[-3:], name.partition(".")[2])
        return host.add(data, f"/{name}", f"image/{kind}", cache_control="max-age=600")

    changed = generated(3)[:-40] + bytes(10) + generated(3)[-30:]
    edited = signed_by_peer(signed_by_peer(generated(1), intent="EDIT"), intent="EDIT")
    film = server.add(signed_media("mp4"), "/film.mp4", "video/mp4")
    body = f"""<main><h1>A gallery</h1>
        <img alt="" src="{image("generated.jpg", edited)}">
        <img alt="" src="{image("photo.jpg", photograph(2), other)}">
        <img alt="" src="{image("changed.jpg", changed)}">
        <img alt="" src="{image("plain.jpg", scene(4))}">
        <img alt="" src="{image("elsewhere.png", scene(5, "png"), other)}">
        <img alt="" src="/unused.jpg" srcset="{image("wide.webp", generated(6, "webp"))} 1x">
        <picture><source srcset="{image("modern.avif", generated(7, "avif"))}">
            <img alt="" src="/unused.jpg"></picture>
        <img alt="inline" src="{data_url(generated(8, "png"))}">
        <img alt="" src="{image("drawing.svg", signed_media("svg"))}">
        <video preload=none controls src="{film}"></video>
        <div style="height: 20000px"></div>
        <img alt="" loading=lazy src="{image("lazy.gif", generated(9, "gif"))}"></main>"""
    return server.add(html(body))
