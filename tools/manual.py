"""MkDocs hooks that keep the plain files' links working on the built site.

The site's root is `docs/` and the repository's root in one. So it also has the root's own pages,
and each other file that the manual links to.
"""

import re

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files
from mkdocs.structure.pages import Page

_ROOT_PAGES = ("CONTRIBUTING.md", "PRIVACY.md", "SECURITY.md", "THIRD_PARTY.md", "LICENSE")
_SEARCH_BOOSTS = {"troubleshooting.md": 4, "glossary.md": 2, "api.md": 0.05}
_LINK_OUT_OF_DOCS = re.compile(r"\]\(\.\./([^)#]+)")


def on_files(files: Files, config: MkDocsConfig) -> Files:
    root, pages = f"{config.docs_dir}/..", files.documentation_pages()
    linked = {path for page in pages for path in _LINK_OUT_OF_DOCS.findall(page.content_string)}
    for path in sorted(linked.union(_ROOT_PAGES)):
        files.append(File(path, root, config.site_dir, config.use_directory_urls))
    return files


def on_page_markdown(markdown: str, *, page: Page, **_: object) -> str:
    # As front matter, this would show in the plain file.
    page.meta["search"] = {"boost": _SEARCH_BOOSTS.get(page.file.src_uri, 1)}
    return re.sub(r"\]\((\.\.|docs)/", "](", markdown)
