"""Turns files into the plain data that the core verifies."""
