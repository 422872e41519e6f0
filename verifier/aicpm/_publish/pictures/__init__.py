"""Visible labels for the pictures of a built site. Start at `site.py`."""
