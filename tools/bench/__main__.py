import os
import platform
import sys

from tools.bench import (
    browser,
    catalogue,
    firefox,
    images,
    memory,
    native,
    pdf,
    photos,
    picture_labels,
    resized,
    sheet,
    sitemap,
    video,
)

GROUPS = {
    "browser": browser.rows,
    "firefox": firefox.rows,
    "native": native.rows,
    "links": lambda: iter([native.links(), browser.links()]),
    "sitemap": sitemap.rows,
    "c2pa": images.rows,
    "pdf": pdf.rows,
    "photos": photos.rows,
    "labels": picture_labels.rows,
    "resized": resized.rows,
    "sheet": sheet.rows,
    "video": video.rows,
    "catalogue": catalogue.rows,
    "memory": memory.rows,
}


def main() -> None:
    chosen = sys.argv[1:] or list(GROUPS)
    if unknown := set(chosen) - GROUPS.keys():
        sys.exit(f"bench: there is no group {min(unknown)}; choose from {', '.join(GROUPS)}")
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores\n")
    print("| Work | Ours | Baseline | Result | Target | Met |\n|---|---|---|---|---|---|")
    for name in chosen:
        for row in GROUPS[name]():
            print(row, flush=True)


main()
