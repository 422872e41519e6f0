"""Unsigned labels: what a file or a page says about its own making. Anyone can write one."""
