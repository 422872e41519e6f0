"""Real site generators, with their default settings."""

import sys
from pathlib import Path

import aicpm
from aicpm._publish.records import write_records
from tests.support.command import succeed
from tests.support.installed import attempt
from tests.support.paths import ANSWERS, RELEASED, ROOT

SIGNER = aicpm.Signer(
    aicpm.SigningKey.from_pem((RELEASED / "writer.pem").read_bytes()),
    provider_id="writer.example",
    key_id="key-1",
)
TRUST = RELEASED / "trust.json"
SOURCES = {path.stem: path.read_text() for path in sorted(ANSWERS.glob("*.md"))}

_PYTHON_TOOLS, _NODE_TOOLS = Path(sys.executable).parent, ROOT / "node_modules/.bin"
_LAYOUT = '<!doctype html><meta charset="utf-8"><title>Post</title><article>{}</article>'

# The folder for Markdown, the other files, and the command that builds into `site`.
_GENERATORS = {
    "hugo": (
        "content",
        {"hugo.toml": "", "layouts/single.html": _LAYOUT.format("{{ .Content }}")},
        [_PYTHON_TOOLS / "hugo", "--quiet", "--destination", "site"],
    ),
    "mkdocs": (
        "docs",
        {"mkdocs.yml": "site_name: Site\ntheme:\n  name: material\n  font: false\n  palette:\n"
         "    - {media: '(prefers-color-scheme: light)', scheme: default}\n"
         "    - {media: '(prefers-color-scheme: dark)', scheme: slate}\n"},
        [_PYTHON_TOOLS / "mkdocs", "build", "--quiet"],
    ),
    "mkdocs-default": (
        "docs",
        {"mkdocs.yml": "site_name: Site\n"
         "theme: {name: mkdocs, color_mode: auto, highlightjs: false}\n"},
        [_PYTHON_TOOLS / "mkdocs", "build", "--quiet"],
    ),
    "eleventy": (
        "src",
        {
            "src/_data/layout.json": '"post.html"',
            "src/_includes/post.html": _LAYOUT.format("{{ content }}"),
        },
        [_NODE_TOOLS / "eleventy", "--quiet", "--input", "src", "--output", "site"],
    ),
    "sphinx": (
        "src",
        {
            "src/conf.py": "extensions = ['myst_parser']",
            "src/index.md": "# Site\n\n```{toctree}\n:glob:\n\n*\n```\n",
        },
        [_PYTHON_TOOLS / "sphinx-build", "--quiet", "src", "site"],
    ),
    "vitepress": (
        "src",
        {},
        [_NODE_TOOLS / "vitepress", "build", "src", "--outDir", "site"],
    ),
    "material-instant": (
        "docs",
        {"mkdocs.yml": "site_name: Site\nsite_url: !ENV SITE_URL\n"
         "theme: {name: material, font: false, features: [navigation.instant]}\n"},
        [_PYTHON_TOOLS / "mkdocs", "build", "--quiet"],
    ),
    "turbo": (
        "src",
        {
            "src/_data/layout.json": '"post.html"',
            "src/_includes/post.html": '<!doctype html><html lang="de"><head><meta charset="utf-8">'
            '<title>Post</title><script src="/turbo.es2017-umd.js"></script></head>'
            "<body><article>{{ content }}</article></body></html>",
            "eleventy.config.cjs": "module.exports = (site) => { site.addPassthroughCopy({"
            "'node_modules/@hotwired/turbo/dist/turbo.es2017-umd.js': 'turbo.es2017-umd.js'}) }",
        },
        [_NODE_TOOLS / "eleventy", "--quiet", "--input", "src", "--output", "site"],
    ),
    "next": (
        "content",
        {
            "next.config.mjs": "export default { output: 'export', distDir: 'site' }",
            "app/layout.jsx": "export default ({children}) => "
            '<html lang="fr"><body>{children}</body></html>',
            "app/[[...name]]/page.jsx": (ROOT / "tests/data/next-page.jsx").read_text(),
        },
        [_NODE_TOOLS / "next", "build", "--webpack"],
    ),
}  # fmt: skip


def sign_to(path, markdown):
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(write_records(SIGNER.sign_markdown(markdown, model_id="m")))


def build(generator, folder, sources=SOURCES, *arguments, **variables):
    """The built site's folder."""
    content, files, command = _GENERATORS[generator]
    for name, text in (files | {f"{content}/{n}.md": text for n, text in sources.items()}).items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    (folder / "node_modules").symlink_to(ROOT / "node_modules")
    result = attempt(
        *command, *arguments, cwd=folder, env={"NEXT_TELEMETRY_DISABLED": "1", **variables}
    )
    assert result.returncode == 0, result.stderr or result.stdout
    return folder / "site"


def page_of(site, name):
    return next(p for p in (site / f"{name}.html", site / name / "index.html") if p.exists())


def publish(generator, folder):
    """Sign the answers, build them and embed, as a publisher does."""
    site = build(generator, folder)
    for name, source in SOURCES.items():
        sign_to(folder / f"records/{name}.jsonl", source)
    succeed("embed", site, folder / "records")
    return site
