"""One subpackage for each source of provenance. None knows of the others."""
