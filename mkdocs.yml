site_name: aicpm
site_description: See which text and pictures say that AI made them, and who vouches for that.
site_dir: dist/manual
use_directory_urls: false # so that an <img> tag has the same address as in the plain file
strict: true
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

theme:
  name: material
  font: false # no request to another host
  features: [content.code.copy, navigation.footer, navigation.sections, search.highlight]
  palette:
    - media: "(prefers-color-scheme: light)"
      primary: teal
    - media: "(prefers-color-scheme: dark)"
      primary: teal
      scheme: slate

extra_css: [manual.css]

markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: true
      toc_depth: 3

hooks:
  - tools/manual.py

plugins:
  - search:
      separator: '[\s\-,:;"“”()\[\]]+|\.(?!\d)' # so that quoted messages are found
  - mkdocstrings:
      handlers:
        python:
          paths: [verifier]
          options:
            filters: ["!^_"]
            heading_level: 3
            inherited_members: [to_dict]
            members_order: source
            merge_init_into_class: true
            separate_signature: true
            show_bases: false
            show_if_no_docstring: true
            show_labels: false
            show_root_heading: true
            show_signature_annotations: true
            show_source: false

nav:
  - Start: index.md
  - install.md
  - Guides:
      - Readers: readers.md
      - Authors: authors.md
      - Publishers: publishers.md
      - Providers: providers.md
      - Desks: desks.md
      - Testers: testers.md
  - Help:
      - troubleshooting.md
      - glossary.md
      - languages.md
  - Tools:
      - extension.md
      - badge.md
      - wordpress.md
      - pictures.md
      - cli.md
      - signing.md
      - trust.md
      - library.md
      - api.md
  - Results:
      - report.md
      - presentation.md
      - limits.md
      - threat-model.md
      - performance.md
  - Formats:
      - format.md
      - links.md
      - c2pa.md
      - labels.md
      - lookups.md
      - recovery.md
  - The project:
      - CONTRIBUTING.md
      - architecture.md
      - releasing.md
      - firefox-build.md
      - PRIVACY.md
      - SECURITY.md
      - THIRD_PARTY.md
