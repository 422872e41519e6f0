"""The options with which a command reads and checks a document."""

from argparse import ArgumentParser, Namespace

from aicpm._cli.common import (
    add_format_options,
    add_network_options,
    add_trust_option,
    chosen_trust,
    read_argument,
)
from aicpm._cli.terminal import Progress
from aicpm._core.errors import InputError
from aicpm._core.subject import RecoveryOptions
from aicpm._core.trust import TrustStore, with_lists
from aicpm._native.cache import DiskCache
from aicpm._native.checking import Checked, Options, check
from aicpm._native.files import packed_lists, read_file, with_c2pa_anchors
from aicpm._native.home import cache_folder
from aicpm._native.inputs import Input, Target, folders_among
from aicpm._native.recovery import open_recovery
from aicpm._native.targets import check_target


def add_reading_options(parser: ArgumentParser) -> None:
    add_trust_option(parser)
    add_format_options(parser)
    add = parser.add_argument
    add("--manifest", metavar="FILE", help="a detached AICPM manifest, or a C2PA manifest store")
    add("--content", metavar="FILE", help="the content that a record or APP metadata is about")
    add("--render", action="store_true", help="verify what Chromium renders")
    add("--c2pa-anchors", action="append", default=[], metavar="PEM", help="trust these too")
    add("--require-revocation", action="store_true", help="insist on a C2PA revocation check")
    add("--show-place", action="store_true", help="show where signed pictures were taken")
    add("--proof", metavar="FILE", help="an OpenTimestamps proof (default: FILE.ots beside it)")
    add("--block-headers", metavar="FILE", help="Bitcoin block headers that you trust, as JSON")
    add("--esplora", metavar="URL", help="with --online, a server that you trust for headers")
    add("--catalogue", metavar="FOLDER", help="look here for the original of unsigned content")
    add("--resolver", metavar="URL", help="with --online, a C2PA soft-binding resolver to ask too")
    add("--online", action="store_true", help="ask the hosts that content names")
    add_network_options(parser)


def reading_options(arguments: Namespace) -> Options:
    # A store that is named is all that is trusted.
    trust = with_lists(chosen_trust(arguments), {} if arguments.trust else packed_lists())
    return Options(
        TrustStore(with_c2pa_anchors(trust, arguments.c2pa_anchors)),
        now=arguments.now,
        media_type=arguments.type,
        encoding=arguments.encoding,
        manifest=read_file(arguments.manifest) if arguments.manifest else None,
        render=arguments.render,
        online=arguments.online,
        allow_private=arguments.allow_private,
        allow_http=arguments.allow_http,
        cache=DiskCache(cache_folder()),
        require_revocation=arguments.require_revocation,
        shows_place=arguments.show_place,
        sites=folders_among(getattr(arguments, "inputs", ())),
        content=read_file(arguments.content) if arguments.content else None,
        proof=read_file(arguments.proof) if arguments.proof else None,
        recovery=_recovery(arguments),
    )


def _recovery(arguments: Namespace) -> RecoveryOptions:
    progress = Progress()
    recovery = open_recovery(
        block_headers=arguments.block_headers,
        esplora=arguments.esplora,
        catalogue=arguments.catalogue,
        resolver=arguments.resolver,
        progress=progress.show,
    )
    progress.clear()
    return recovery


def check_argument(name: str, options: Options) -> Checked:
    if name != "-":
        return check_target(Target(name), options)
    if options.render:
        raise InputError("--render needs a file or a URL")
    return check(Input(read_argument(name)), options)
