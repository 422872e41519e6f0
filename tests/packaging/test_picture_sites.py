"""A visitor sees the label on each AI picture of a site that its own generator has built."""

import pytest

from tests.support.browser import expect
from tests.support.command import aicpm, succeed
from tests.support.generators import build
from tests.support.pictures import SAYS, original, write

ORIGINALS = {name: original(name) for name in SAYS}
LABELS = [f"AI-{ai}" for ai in SAYS.values() if ai]
POST = "# Pictures\n\n" + "\n\n".join(f"![{name}]({name})" for name in SAYS)
HUGO_HOOK = (
    '{{ with (resources.Get .Destination).Fill "600x300 Center webp" }}'
    '<img src="{{ .RelPermalink }}" style="display:block;margin:auto;max-width:100%">{{ end }}'
)
ELEVENTY = """import { eleventyImageTransformPlugin as images } from "@11ty/eleventy-img";
export default (site) => void site.addPlugin(images);"""
MKDOCS = "site_name: Site\ntheme: {name: material, font: false}\nplugins: [aicpm: {pictures: true}]"
# The folder of the originals, and what else makes the generator resize them.
SITES = {
    "hugo": ("assets", {"layouts/_markup/render-image.html": HUGO_HOOK}),
    "eleventy": ("src", {"eleventy.config.mjs": ELEVENTY}),
    "mkdocs": ("docs", {"with-plugin.yml": MKDOCS}),
}


def assert_each_is_on_its_picture(tab):
    labels = tab.locator(".aicpm-picture-label")
    expect(labels).to_have_count(len(LABELS))
    for label, picture in zip(labels.all(), tab.locator("img").all(), strict=False):
        expect(label).to_be_visible()
        inner, outer = label.bounding_box(), picture.bounding_box()
        assert [round(inner[axis] - outer[axis]) for axis in "xy"] == [6, 6]


@pytest.mark.parametrize("generator", SITES)
def test_a_visitor_without_scripts_sees_the_labels(generator, tmp_path, server, chromium):
    folder, files = SITES[generator]
    write(write(tmp_path, files) / folder, ORIGINALS)
    if generator == "mkdocs":
        site = build(generator, tmp_path, {"post": POST}, "--config-file", "with-plugin.yml")
    else:
        site = build(generator, tmp_path, {"post": POST})
        done = aicpm("embed", site, "--pictures", "--originals", tmp_path / folder)
        assert (done.returncode, done.stderr.count("Labelled 5 of 6 pictures.")) == (0, 1)

    server.folders["/"] = site, {}
    for width in 390, 1280:
        with chromium.new_context(java_script_enabled=False) as context:
            tab = context.new_page()
            tab.set_viewport_size({"width": width, "height": 900})
            tab.goto(f"{server.url}/post/index.html")
            expect(tab.locator(".aicpm-picture-label")).to_have_text(LABELS)
            assert_each_is_on_its_picture(tab)
    page = f"{server.url}/post/index.html"
    succeed("verify", page, "--pictures", "--fail-on", "unlabelled_picture", "--jobs", "1")
