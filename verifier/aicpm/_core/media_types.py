"""The kinds of input."""

HTML = "text/html"
MARKDOWN = "text/markdown"
TEXT = "text/plain"
FEED = "application/rss+xml"
"""Atom too."""
JSON = "application/json"
PDF = "application/pdf"
JPEG = "image/jpeg"
PNG = "image/png"
WEBP = "image/webp"
C2PA = "application/c2pa"
OTHER = "application/octet-stream"

TEXTUAL = frozenset((HTML, MARKDOWN, TEXT, JSON))
IMAGES = frozenset((JPEG, PNG, WEBP))
