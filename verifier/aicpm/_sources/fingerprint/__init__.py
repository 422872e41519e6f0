"""Finds the signed original that content without a manifest resembles."""
