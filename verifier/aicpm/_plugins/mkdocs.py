"""The MkDocs plug-in: `aicpm embed --badge`, as the last step of each build."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, get_args

from mkdocs.config import Config, config_options
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.livereload import LiveReloadServer
from mkdocs.plugins import BasePlugin, event_priority, get_plugin_logger

from aicpm._core import media_types
from aicpm._core.errors import InputError
from aicpm._native.files import naming, read_file, read_trust
from aicpm._publish.answers import answers_in
from aicpm._publish.badge import Badge, NotInstalledError
from aicpm._publish.disclosure import Disclosure, Value
from aicpm._publish.folders import pages_in, record_files_in
from aicpm._publish.pictures import site as pictures
from aicpm._publish.records import ChunkRecord, read_records, with_original
from aicpm._publish.site import FILES_WARNING, Additions, embed_site

_log = get_plugin_logger("aicpm")
_LAST = -1000  # after minifiers, and whatever else rewrites the pages


class Settings(Config):  # type: ignore[no-untyped-call]
    records = config_options.Dir(default="records")
    pictures = config_options.Type(bool, default=False)
    originals = config_options.Optional(config_options.Dir(exists=True))
    badge = config_options.Optional(config_options.Type(bool))
    trust = config_options.Optional(config_options.File(exists=True))
    show_changes = config_options.Type(bool, default=False)
    single_page = config_options.Optional(config_options.Type(bool))
    precompressed = config_options.Type(bool, default=True)
    disclose = config_options.Optional(config_options.Choice(get_args(Value)))
    disclose_text = config_options.Optional(config_options.Type(str))


class AicpmPlugin(BasePlugin[Settings]):  # type: ignore[no-untyped-call]
    def on_serve(
        self, server: LiveReloadServer, /, *, config: MkDocsConfig, builder: Callable[..., Any]
    ) -> LiveReloadServer:
        if Path(self.config.records).is_dir():
            server.watch(self.config.records)
        return server

    @event_priority(_LAST)
    def on_post_build(self, *, config: MkDocsConfig) -> None:
        try:
            if Path(self.config.records).is_dir():
                self._embed(config)
            elif not self.config.pictures or Path(self.config.records).name != "records":
                raise InputError(f"the folder of records, {self.config.records}, does not exist")
            if self.config.pictures:
                self._label_pictures(config)
        except InputError as error:
            raise PluginError(f"aicpm: {error}") from None

    def _embed(self, config: MkDocsConfig) -> None:
        answers, additions = answers_in(self._records()), self._additions(config)
        outcome = embed_site(pages_in(config.site_dir), answers, media_types.HTML, additions)
        if additions.badge and outcome.is_for_files:
            _log.warning(FILES_WARNING)
        if outcome.errors:
            raise InputError("; ".join(outcome.errors))
        _log.info(outcome.summary())
        for chunk_id, page in outcome.edited.items():
            _log.info(f"{chunk_id!r} reads as edited. See: aicpm explain {page}")
        for chunk_id, reason in outcome.reasons().items():
            _log.warning(f"{chunk_id!r} was not placed: {reason!r}")

    def _label_pictures(self, config: MkDocsConfig) -> None:
        site, originals = config.site_dir, self.config.originals
        settings = pictures.Settings(site, originals, is_single_page=self._is_single_page(config))
        outcome = pictures.label_site(pages_in(site), media_types.HTML, settings, lambda *_: None)
        if outcome.errors:
            raise InputError("; ".join(outcome.errors))
        for line in (*outcome.labels(), *outcome.misses(), outcome.summary()):
            _log.info(line)

    def _is_single_page(self, config: MkDocsConfig) -> bool:
        is_instant = "navigation.instant" in (config.theme.get("features") or ())
        return is_instant if self.config.single_page is None else self.config.single_page

    def _additions(self, config: MkDocsConfig) -> Additions:
        own, badge = self.config, self._badge(config.site_dir)
        if own.single_page and not badge:
            raise InputError("single_page needs the badge")
        disclosure = Disclosure(own.disclose, own.disclose_text) if own.disclose else None
        return Additions(badge, self._is_single_page(config) and badge is not None, disclosure)

    def _records(self) -> list[ChunkRecord]:
        records = []
        for name in record_files_in(self.config.records):
            data = read_file(name)
            with naming(name):
                records += read_records(data)
        if not records:
            _log.warning(f"{self.config.records} has no .jsonl files of records")
        return list(map(with_original, records)) if self.config.show_changes else records

    def _badge(self, site: str) -> Badge | None:
        if self.config.badge is False:
            return None
        try:
            known = read_trust(self.config.trust)
            return Badge(site, known, base_url=None, is_precompressed=self.config.precompressed)
        except NotInstalledError as error:
            if self.config.badge:
                raise
            _log.info(f"The pages get no badge, since {error}")
            return None
