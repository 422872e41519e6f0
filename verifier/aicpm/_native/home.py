"""The user's own folders. The library uses them only for a catalogue's index, never for trust."""

import os
from pathlib import Path


def trust_store_path() -> Path:
    if home := os.environ.get("AICPM_HOME"):
        return Path(home, "trust.json")
    from platformdirs import user_config_path

    return user_config_path("aicpm", appauthor=False) / "trust.json"


def cache_folder() -> Path:
    if home := os.environ.get("AICPM_HOME"):
        return Path(home, "cache")
    from platformdirs import user_cache_path

    return user_cache_path("aicpm", appauthor=False)
