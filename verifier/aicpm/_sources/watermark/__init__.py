"""Reads watermarks, and holds them against signed manifests."""
