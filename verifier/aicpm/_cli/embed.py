"""`aicpm embed` and `aicpm manifest`: what a publisher does with records."""

import json
import sys
from argparse import Namespace
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from aicpm._cli.common import (
    AddParser,
    add_format_options,
    add_output_option,
    add_trust_option,
    chosen_trust,
    output_to,
    read_argument,
)
from aicpm._cli.pictures import label_pictures
from aicpm._cli.records import records_named
from aicpm._cli.terminal import Progress, Terminal, shorten
from aicpm._core import media_types
from aicpm._core.errors import InputError
from aicpm._core.report import count
from aicpm._native.drafts import remove_drafts
from aicpm._native.files import naming
from aicpm._readers.formats import candidate_types

if TYPE_CHECKING:
    from aicpm._publish.disclosure import Disclosure
    from aicpm._publish.records import ChunkRecord
    from aicpm._publish.site import Additions, Outcome

_MAIN_ROAD = (
    "A site generator may drop or rewrite what was added to this Markdown, and Hugo does by "
    "default. To be sure, embed after the build instead: aicpm embed FOLDER RECORDS..."
)


def register(add_parser: AddParser) -> None:
    embed = add_parser("embed", help="add markers and manifests to a built site or a document")
    embed.add_argument(
        "input", metavar="FOLDER|DOCUMENT", help="changed in place, unless -o is given"
    )
    add_format_options(embed)
    embed.add_argument("--badge", action="store_true", help="also add the badge to signed pages")
    embed.add_argument(
        "--base-url", metavar="URL", help="where the site is served (default: relative addresses)"
    )
    embed.add_argument(
        "--single-page",
        action="store_true",
        help="for a site whose scripts hydrate or replace its pages",
    )
    embed.add_argument(
        "--no-precompressed", action="store_true", help="leave out the badge's .gz and .br copies"
    )
    embed.add_argument(
        "--disclose",
        choices=("ai-assisted", "ai-autonomous"),
        help="add a visible label: a person reviewed the text, or nobody did",
    )
    embed.add_argument("--disclose-text", metavar="TEXT", help="your own wording for that label")
    embed.add_argument(
        "--pictures", action="store_true", help="label the pictures whose originals declare AI"
    )
    embed.add_argument(
        "--originals", metavar="FOLDER", help="where those originals are, if not in the site"
    )
    add_trust_option(embed)
    embed.set_defaults(run=_embed)
    manifest = add_parser("manifest", help="make a detached manifest, for a PDF or plain text")
    manifest.set_defaults(run=_manifest, trust=None)
    for parser in embed, manifest:
        records = parser.add_argument(
            "records",
            nargs="+",
            metavar="RECORDS",
            help="from `aicpm sign`, a folder of .jsonl, a signed page or copied HTML",
        )
        records.required = parser is manifest  # with "*", they could not follow an option
        parser.add_argument(
            "--show-changes",
            action="store_true",
            help="publish the signed text too, so that readers see what an editor changed",
        )
        add_output_option(parser)


def _embed(arguments: Namespace) -> int:
    charset = f"; charset={arguments.encoding}" if arguments.encoding else ""
    if not arguments.records and (not arguments.pictures or arguments.badge or arguments.disclose):
        raise InputError("name the RECORDS to embed; only --pictures needs none")
    if not arguments.badge and (arguments.trust or arguments.no_precompressed):
        raise InputError("--trust and --no-precompressed apply only with --badge")
    if (arguments.base_url or arguments.single_page) and not (
        arguments.badge if arguments.records else arguments.pictures
    ):
        raise InputError("--base-url and --single-page apply only with --badge")
    if arguments.originals and not arguments.pictures:
        raise InputError("--originals applies only with --pictures")
    if arguments.disclose_text is not None and not (
        arguments.disclose and arguments.disclose_text.strip()
    ):
        raise InputError("--disclose-text needs some words, and --disclose")
    remove_drafts(Path(arguments.input))
    if arguments.input != "-" and Path(arguments.input).is_dir():
        if arguments.output or arguments.type:
            raise InputError(
                "a folder's HTML pages are changed in place, so -o and --type do not apply"
            )
        status = _embed_site(arguments, charset) if arguments.records else 0
        return max(status, label_pictures(arguments, charset) if arguments.pictures else 0)
    if arguments.badge or arguments.pictures:
        flag = "--badge" if arguments.badge else "--pictures"
        raise InputError(
            f"{flag} needs the folder of the built site, which {arguments.input} is not"
        )
    return _embed_document(arguments, charset)


def _embed_document(arguments: Namespace, charset: str) -> int:
    from aicpm._publish.embedding import Page, embed

    data, records = read_argument(arguments.input), _records(arguments)
    with naming(arguments.input):
        first, *others = candidate_types(data, arguments.type, arguments.input)
        media_type = media_types.MARKDOWN if first == media_types.TEXT and others else first
        result = embed(data, records, media_type=media_type + charset)
        if (disclosure := _disclosure(arguments)) and len(result.unplaced) < len(records):
            if media_type != media_types.HTML:
                raise InputError("--disclose needs HTML, so use it after the build")
            page = Page(result.document, media_type + charset)
            labelled = disclosure.added_to(page.source, is_hydrated=False)
            result = replace(result, document=page.changed_to(labelled))
    target = arguments.output or arguments.input
    if result.document != data or target != arguments.input or target == "-":
        with output_to(target) as stream:
            stream.write(result.document)

    out = Terminal(sys.stderr)
    texts = {record.id: record.text for record in records}
    out.line(f"Placed {len(texts) - len(result.unplaced):,} of {count(len(texts), 'chunk')}.")
    if result.replaced:
        out.line(f"Replaced {count(len(result.replaced), 'earlier chunk')}.")
    if result.unmarked:
        out.line(f"{count(len(result.unmarked), 'chunk')} had no safe place for markers.")
    for chunk_id, difference in result.edited.items():
        out.line((f"{chunk_id} reads as edited: {difference}", "yellow"))
    for chunk_id, reason in result.unplaced.items():
        _show_unplaced(chunk_id, texts[chunk_id], reason, out)
    if media_type == media_types.MARKDOWN:
        out.paragraph(_MAIN_ROAD)
    return int(bool(result.unplaced))


def _embed_site(arguments: Namespace, charset: str) -> int:
    from aicpm._publish.answers import answers_in
    from aicpm._publish.folders import pages_in
    from aicpm._publish.site import embed_site

    additions, pages = _additions(arguments), pages_in(arguments.input)
    answers, progress = answers_in(_records(arguments)), Progress()
    outcome = embed_site(pages, answers, media_types.HTML + charset, additions, progress.show)
    progress.clear()

    out = Terminal(sys.stderr)
    texts = {entry.id: entry.record.text for answer in answers for entry in answer}
    out.line(outcome.summary())
    _advise(additions, outcome, out)
    if outcome.replaced:
        out.line(f"Replaced {count(len(outcome.replaced), 'earlier chunk')}.")
    for page in outcome.outdated:
        out.line(
            (f"{page} has lost its signed text, so its manifest and label were removed.", "yellow")
        )
    if outcome.edited:
        advice = f"aicpm explain {min(outcome.edited.values())}"
        out.line(
            (f"{count(len(outcome.edited), 'chunk')} will read as edited. See: {advice}", "yellow")
        )
    for chunk_id, reason in outcome.reasons().items():
        _show_unplaced(chunk_id, texts[chunk_id], reason, out)
    for error in outcome.errors:
        out.line((f"aicpm: {error}", "red"))
    return 2 if outcome.errors else int(bool(outcome.misses))


def _additions(arguments: Namespace) -> "Additions":
    from aicpm._publish.badge import Badge
    from aicpm._publish.site import Additions

    badge = None
    if arguments.badge:
        known, is_precompressed = chosen_trust(arguments), not arguments.no_precompressed
        badge = Badge(arguments.input, known, arguments.base_url, is_precompressed=is_precompressed)
    return Additions(badge, arguments.single_page, _disclosure(arguments))


def _disclosure(arguments: Namespace) -> "Disclosure | None":
    from aicpm._publish.disclosure import Disclosure

    return Disclosure(arguments.disclose, arguments.disclose_text) if arguments.disclose else None


def _advise(additions: "Additions", outcome: "Outcome", out: Terminal) -> None:
    from aicpm._publish.site import FILES_WARNING

    if (badge := additions.badge) and outcome.pages:
        out.line(f"Added the badge, which trusts the keys in {badge.trust_path}.")
        for name in badge.unconfirmed:
            advice = f"To confirm it, first run: aicpm trust fetch {name}"
            out.line(f"The key of {name} is taken from its records. {advice}")
        if outcome.is_for_files:
            out.line((FILES_WARNING, "yellow"))
    if outcome.framework and not additions.is_single_page:
        problem = f"This site uses {outcome.framework}, so a page may lose its provenance."
        out.line((f"{problem} Build it again, and embed with --badge --single-page.", "yellow"))


def _show_unplaced(chunk_id: str, text: str, reason: str, out: Terminal) -> None:
    out.line((f"{chunk_id} was not placed: {shorten(text, 48)!r}", "yellow"))
    out.paragraph(reason, lead="  ")


def _manifest(arguments: Namespace) -> int:
    from aicpm._publish.records import build_manifest

    manifest = build_manifest(_records(arguments))
    with output_to(arguments.output) as stream:
        stream.write(f"{json.dumps(manifest, indent=2)}\n".encode())
    return 0


def _records(arguments: Namespace) -> "list[ChunkRecord]":
    from aicpm._publish.records import with_original

    records = records_named(arguments)
    return list(map(with_original, records)) if arguments.show_changes else records
