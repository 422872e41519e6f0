"""Installs the wheels in `/wheels` with micropip, asking no index."""

import sys
from zipfile import ZipFile


async def main(*wheels: str) -> None:
    (installer,) = (name for name in wheels if name.startswith("micropip-"))
    (ours,) = (name for name in wheels if name.startswith("aicpm_verifier-"))
    ZipFile(f"/wheels/{installer}").extractall("/micropip")
    sys.path.append("/micropip")
    import micropip

    libraries = [f"emfs:/wheels/{name}" for name in wheels if name not in (installer, ours)]
    await micropip.install(libraries, deps=False)
    # With its dependencies checked, so that one missing from the lock file fails the build.
    await micropip.install(f"emfs:/wheels/{ours}", index_urls=["file:///no-index"])
