"""Sites that serve the six pictures resized, each by its own tool. Each gives a page's address."""

import subprocess
import zipfile
from contextlib import contextmanager
from hashlib import md5

from tests.support import wordpress
from tests.support.generators import build
from tests.support.installed import run
from tests.support.pages import html
from tests.support.paths import ROOT
from tests.support.pictures import SAYS, original, resized
from tests.support.server import Reply, free_port

PATIENCE = 120_000
"""For six comparisons. On a busy machine each is slow enough to make Python rest after it."""

_HUGO_HOOK = """{{ $picture := .Page.Resources.Get .Destination }}
{{ $small := $picture.Resize "400x webp" }}{{ $large := $picture.Fill "900x500 center" }}
<img alt="" style="width: 100%" src="{{ $large.RelPermalink }}" sizes="100vw"
  srcset="{{ $small.RelPermalink }} 400w, {{ $large.RelPermalink }} 900w">"""
_NEXT_PAGE = """import Image from "next/image";
export default () => NAMES.map((name) => <Image key={name} src={`/${name}`} alt="" width={1280}
  height={960} sizes="min(100vw, 700px)" style={{ maxWidth: "100%", height: "auto" }} />);"""
_WORDPRESS_POST = """
    foreach (["image", "file", "media"] as $part) require_once ABSPATH . "wp-admin/includes/$part.php";
    add_filter("wp_image_editors", fn() => ["WP_Image_Editor_$argv[1]"], 99);
    $content = "";
    foreach (array_slice($argv, 2) as $path) {
        copy($path, $upload = "$path.upload");
        $id = media_handle_sideload(["name" => "$argv[1]-" . basename($path), "tmp_name" => $upload]);
        $address = wp_get_attachment_metadata($id)["sizes"]["large"]["file"] ?? exit(1);
        $address = wp_upload_dir()["url"] . "/$address";
        $content .= "<!-- wp:image --><figure class='wp-block-image size-large'>"
            . "<img src=\\"$address\\" alt='' class=\\"wp-image-$id\\"/></figure><!-- /wp:image -->";
    }
    echo wp_insert_post(["post_title" => "News", "post_content" => $content, "post_status" => "publish"]);
"""  # noqa: E501


def write_originals(folder):
    folder.mkdir(parents=True)
    for name in SAYS:
        (folder / name).write_bytes(original(name))
    return [folder / name for name in SAYS]


def ranged(data, content_type="image/jpeg", sent=None):
    """A handler that serves ranges, and notes in `sent` how many bytes each reply had."""

    def handle(request):
        first, _, last = request.headers.get("range", "0-").removeprefix("bytes=").partition("-")
        part = data[int(first) : int(last or len(data)) + 1]
        if sent is not None:
            sent.append(len(part))
        if "range" not in request.headers:
            return Reply(part, headers={"content-type": content_type})
        span = f"bytes {first}-{int(first) + len(part) - 1}/{len(data)}"
        return Reply(part, 206, {"content-type": content_type, "content-range": span})

    return handle


def mediawiki(server, original_of=original):
    """Our own markup, in the form that MediaWiki gives a thumbnail."""
    figures = []
    for name in SAYS:
        digest = md5(name.encode()).hexdigest()
        path = f"{digest[0]}/{digest[:2]}/{name}"
        server.add(ranged(original_of(name)), f"/images/{path}")
        small, large = (
            server.add(
                resized(original(name), size),
                f"/images/thumb/{path}/{size[0]}px-{name}",
                "image/jpeg",
            )
            for size in ((300, 225), (600, 450))
        )
        server.add(html("<p>About the file.</p>"), f"/wiki/File:{name}")
        figures.append(
            f'<figure typeof="mw:File/Thumb"><a href="/wiki/File:{name}"><img alt="A picture" '
            f'src="{small}" srcset="{large} 2x" width="300" height="225"></a></figure>'
        )
    return server.add(html("".join(figures)))


def hugo(server, folder):
    write_originals(folder / "content/post")
    (folder / "layouts/_markup").mkdir(parents=True)
    (folder / "layouts/_markup/render-image.html").write_text(_HUGO_HOOK)
    post = "\n\n".join(f"![]({name})" for name in SAYS)
    server.folders["/"] = build("hugo", folder, {"post/index": post}), {}
    return f"{server.url}/post/index.html"


@contextmanager
def next_js(folder):
    """Its image optimiser needs its own server."""
    write_originals(folder / "public")
    (folder / "pages").mkdir()
    (folder / "pages/index.jsx").write_text(_NEXT_PAGE.replace("NAMES", str(list(SAYS))))
    (folder / "node_modules").symlink_to(ROOT / "node_modules")
    command, port = ROOT / "node_modules/.bin/next", free_port()
    run(command, "build", "--webpack", cwd=folder, env={"NEXT_TELEMETRY_DISABLED": "1"})
    start = [
        "env",
        "NEXT_TELEMETRY_DISABLED=1",
        command,
        "start",
        "-H",
        "127.0.0.1",
        "-p",
        str(port),
    ]
    with subprocess.Popen(start, cwd=folder, stdout=subprocess.PIPE, text=True) as process:
        try:
            assert any("Ready" in line for line in process.stdout)
            yield f"http://127.0.0.1:{port}/"
        finally:
            process.kill()


@contextmanager
def plain_wordpress(folder):
    """With an empty plug-in in the place of ours, as on a site that has never heard of us."""
    with zipfile.ZipFile(folder / "aicpm-wordpress-empty.zip", "w") as plugin:
        plugin.writestr("aicpm/aicpm.php", "<?php\n/* Plugin Name: Empty */")
    with wordpress.running(folder, "installed") as site:
        yield site


def wordpress_post(site, folder, editor):
    return f"{site.url}/?p={site.php(_WORDPRESS_POST, editor, *write_originals(folder / editor))}"
