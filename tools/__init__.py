"""Build, benchmark and demo programs. `scripts/` holds their entry points."""
