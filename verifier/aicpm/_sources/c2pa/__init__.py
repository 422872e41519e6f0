"""C2PA Content Credentials. Clause numbers are those of the specification, version 2.4."""
