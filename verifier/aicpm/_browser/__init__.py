"""Runs the core in Pyodide, driven by JavaScript."""
