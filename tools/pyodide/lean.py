"""Writes a standard library in which Pyodide starts without what the core never uses.

JavaScript drives the core, so it needs no event loop, package loader or disassembler. With all that
they import, those would be a third of the first download, and of the time to start.
"""

import dis
import sys
from zipfile import ZipFile

# By path, what start-up reads of each. A snapshot counts on their references to JavaScript.
_STAND_INS = {
    # `run_sync` passes a promise through `ensure_future`, and can wait for the promise itself.
    "asyncio/__init__.py": "get_event_loop = None\ndef ensure_future(promise): return promise\n",
    "dis.py": f"COMPILER_FLAG_NAMES = {dis.COMPILER_FLAG_NAMES!r}\n",  # `inspect` imports it
    "pyodide/webloop.py": (
        "from pyodide_js._api import scheduleCallback\ndef _initialize_event_loop(): pass\n"
    ),
    "pyodide/_package_loader.py": (
        "import sys\n"
        "from pyodide_js import loadedPackages\n"
        "class Folder:\n"
        "    def __init__(self, path): self.path = path\n"
        "    def __str__(self): return self.path\n"
        "SITE_PACKAGES = Folder(f'/lib/python3.{sys.version_info.minor}/site-packages')\n"
        "def init_loaded_packages(): pass\n"
        "DSO_DIR = Folder('/usr/lib')\n"
    ),
}


def main(target: str) -> None:
    library = next(entry for entry in sys.path if entry.endswith(".zip"))
    with ZipFile(library) as stock, ZipFile(target, "w") as lean:
        for name in stock.namelist():
            lean.writestr(name, _STAND_INS.get(name) or stock.read(name))
