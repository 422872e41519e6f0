"""Pictures for WordPress's media library, the blocks that show them, and their labels."""

import json
import re
from html import escape

from tests.support.credentials import GENERATED, signed_by_peer
from tests.support.labels import MAKE, PARAMETERS, USER_COMMENT, exif, picture, png_with, xmp
from tests.support.originals import photo, saved

ROUTE = "/aicpm/v1/pictures"
EDITED = GENERATED.replace("trained", "compositeWithTrained")

_IMPORT = """require ABSPATH . 'wp-admin/includes/admin.php';
    wp_set_current_user(get_user_by('login', 'author')->ID);
    foreach (array_slice($argv, 1) as $file) {
        $id = media_handle_sideload(['name' => basename($file), 'tmp_name' => $file]);
        $found[] = ['id' => $id, 'src' => wp_get_attachment_image_url($id, 'medium')];
    }
    echo json_encode($found);"""
_PLACES = """() => [...document.querySelectorAll(".aicpm-picture-label")].map((label) => {
    label.scrollIntoView({block: "center", behavior: "instant"});
    const number = label.getAttribute("style").match(/\\d+/)[0];
    const [picture, ...others] = document.querySelectorAll(`[data-aicpm-picture="${number}"]`);
    const [box, own] = [picture, label].map((element) => element.getBoundingClientRect());
    const isInCorner = [own.x - box.x, own.y - box.y].every((gap) => gap >= 0 && gap < 12);
    const isOnTop = document.elementFromPoint(own.x + 9, own.y + 9) === label;
    return isInCorner && isOnTop && !others.length;
})"""


def six_pictures():
    """Five kinds of AI picture and a camera's photo. WordPress scales the first one down."""
    comment = b"UNICODE\0" + PARAMETERS.encode("utf-16-be")
    return {
        "wide.jpg": signed_by_peer(saved(photo(1).resize((2600, 1000)))),
        "diffusion.png": png_with({"parameters": PARAMETERS}, image=photo(2)),
        "iptc.webp": picture("webp", photo(3), xmp=xmp()),
        "retouched.jpg": saved(photo(4), xmp=xmp(EDITED)),
        "exif.jpg": saved(photo(5), exif=exif({USER_COMMENT: comment})),
        "camera.jpg": saved(photo(6), exif=exif({MAKE: "Example Optics"})),
    }


def as_uploads(files):
    kind = {"jpg": "image/jpeg", "png": "image/png", "ebp": "image/webp"}
    return [{"name": n, "mimeType": kind[n[-3:]], "buffer": data} for n, data in files.items()]


def imported(site, files):
    """Without a browser, as WP-CLI does it. Gives each one's id and a small size's address."""
    for name, data in files.items():
        (site.folder / name).write_bytes(data)
    found = json.loads(site.php(_IMPORT, *(site.folder / name for name in files)))
    return [Picture(**one) for one in found]


class Picture:
    def __init__(self, id, src):
        self.id, self.src, self.route = id, src, f"{ROUTE}/{id}"

    def img(self, more="", classes=""):
        return f'<img src="{escape(self.src)}" alt="" class="{classes}wp-image-{self.id}"{more}/>'

    def image(self, *, is_linked=False):
        inside = f'<a href="/">{self.img()}</a>' if is_linked else self.img()
        return _block("image", f'<figure class="wp-block-image">{inside}</figure>', id=self.id)

    def cover(self, *, is_fixed=False):
        classes = "wp-block-cover__image-background "
        background = (
            f'<div role="img" class="{classes}wp-image-{self.id} has-parallax"'
            f' style="background-image:url({self.src})"></div>'
            if is_fixed
            else self.img(classes=classes)
        )
        dim = '<span class="wp-block-cover__background has-background-dim"></span>'
        words = '<div class="wp-block-cover__inner-container"><p>High water</p></div>'
        return _block("cover", f'<div class="wp-block-cover">{dim}{background}{words}</div>')

    def video(self):
        video = f'<video controls poster="{self.src}" src="/a.mp4"><track src="/a.vtt"/></video>'
        return _block("video", f'<figure class="wp-block-video">{video}</figure>')


def gallery(*pictures):
    classes = "wp-block-gallery has-nested-images columns-default is-cropped"
    images = "".join(one.image() for one in pictures)
    return _block("gallery", f'<figure class="{classes}">{images}</figure>')


def _block(name, html, **attributes):
    return f"<!-- wp:{name} {json.dumps(attributes)} -->{html}<!-- /wp:{name} -->"


def labels_at(reader, address):
    return re.findall(r'class="aicpm-picture-label"[^>]*>([^<]*)<', source_at(reader, address))


def source_at(reader, address):
    return reader.request.get(address).text()


def labels_in_place(page):
    """For each label, whether it can be seen in the corner of its own picture."""
    return page.evaluate(_PLACES)
