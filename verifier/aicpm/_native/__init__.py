"""Runs the core in CPython: cryptography, network, clock and files."""
