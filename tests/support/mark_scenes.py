"""One page with real sliders, a real lightbox, and the designs that hide a picture."""

from tests.support.galleries import generated, scene
from tests.support.pages import html
from tests.support.paths import ROOT

# The ids of the boxes in which a mark is seen, each with what lies right under that mark.
SEEN = """[...document.querySelector('[data-aicpm-ui]')?.shadowRoot.querySelectorAll('.mark') ?? []]
    .filter((mark) => mark.checkVisibility({opacityProperty: true}))
    .map((mark) => {
        const {x, y, width, height} = mark.getBoundingClientRect();
        const under = document.elementsFromPoint(x + width / 2, y + height / 2)
            .find((element) => !element.matches('[data-aicpm-ui]'));
        const isRight = under?.src?.endsWith('/ai.jpg') && width < under.width / 2;
        return isRight ? under.closest('.pswp, .box').dataset.name ?? 'lightbox' : 'astray';
    }).sort().join(' ')"""

STEPS = [
    ("0", "avatar menu pane splide-fade splide-slide swiper-fade swiper-slide"),
    ("slide(1), pane.scrollTo(0, 160), menu.hidden = false", "avatar"),
    ("slide(0)", "avatar splide-fade splide-slide swiper-fade swiper-slide"),
    ("light()", "lightbox"),
    ("pswp.destroy(), modal.showModal()", "dialog"),
]

_HEAD = """<link rel=stylesheet href=/npm/swiper/swiper-bundle.min.css>
<link rel=stylesheet href=/npm/@splidejs/splide/dist/css/splide.min.css>
<link rel=stylesheet href=/npm/photoswipe/dist/photoswipe.css>
<script src=/npm/swiper/swiper-bundle.min.js></script>
<script src=/npm/@splidejs/splide/dist/js/splide.min.js></script>
<script src=/npm/photoswipe/dist/umd/photoswipe.umd.min.js></script>
<style>img { display: block }
div.box { position: relative; float: left; width: 240px; height: 160px; margin: 20px }</style>"""

_AI, _PLAIN = "<img alt='' src=/ai.jpg>", "<img alt='' src=/plain.jpg>"
_REST = f"""<div class=box data-name=pane id=pane style="overflow: auto; height: 200px">
<header style="position: sticky; top: 0; height: 100px; background: tan"></header>
{_AI}{_PLAIN}</div>
<div class=box data-name=menu>{_AI}
<nav id=menu hidden style="position: absolute; inset: 0; background: tan"></nav></div>
<div class=box data-name=avatar>
<img alt='' src=/ai.jpg width=32 height=32 style="border-radius: 50%"></div>
<dialog class=box data-name=dialog id=modal>{_AI}</dialog>"""
_SCRIPT = """<script>
const swipers = ['slide', 'fade'].map((effect) => new Swiper(`#swiper-${effect}`, {effect}));
const splides = ['slide', 'fade'].map((type) => new Splide(`#splide-${type}`, {type}).mount());
function slide(to) {
    swipers.forEach((slider) => slider.slideTo(to));
    splides.forEach((slider) => slider.go(to));
}
function light() {
    const dataSource = ['/ai.jpg', '/plain.jpg'].map((src) => ({src, width: 240, height: 160}));
    window.pswp = new PhotoSwipe({dataSource, showHideAnimationType: 'none'});
    pswp.init();
}
</script>"""


def serve_scenes(server):
    server.folders["/npm/"] = ROOT / "node_modules", {}
    server.add(generated(1), "/ai.jpg", "image/jpeg")
    server.add(scene(2), "/plain.jpg", "image/jpeg")

    def slider(library, mode, track, slide):
        slides = "".join(f"<div class={slide}>{image}</div>" for image in (_AI, _PLAIN, _AI))
        name = f"{library}-{mode}"
        start = f"<div class=box data-name={name}><div class={library} id={name}>"
        opened = "".join(f"<div class={part}>" for part in track)
        return start + opened + slides + "</div>" * (2 + len(track))

    sliders = "".join(
        slider("swiper", mode, ["swiper-wrapper"], "swiper-slide")
        + slider("splide", mode, ["splide__track", "splide__list"], "splide__slide")
        for mode in ("slide", "fade")
    )
    return server.add(html(sliders + _REST + _SCRIPT, _HEAD))
