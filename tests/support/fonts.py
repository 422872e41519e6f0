"""The fonts that `scripts/browsers` fetches, so that no layout depends on the machine's."""

import os

from tests.support.paths import ROOT

FONTS = ROOT / "build/fonts"


def use_own_fonts():
    """For every program that is started from now on. Without them, the machine's fonts stay."""
    if FONTS.is_dir():
        os.environ["FONTCONFIG_FILE"] = str(ROOT / "tests/support/fonts.conf")
        # Firefox draws only with fonts that lie in a data folder's `fonts/`.
        usual = os.environ.get("XDG_DATA_DIRS", "/usr/local/share:/usr/share")
        os.environ["XDG_DATA_DIRS"] = f"{FONTS.parent}:{usual}"
