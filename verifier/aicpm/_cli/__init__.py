"""The `aicpm` command."""
