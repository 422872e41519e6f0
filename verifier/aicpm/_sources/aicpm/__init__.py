"""AICPM: signed chunks of text, listed in a manifest."""
