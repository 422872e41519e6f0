"""Build, benchmark and demo programs. `scripts/` holds their entry points."""

from pathlib import Path

ROOT = Path(__file__).parents[1]
