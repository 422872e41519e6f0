"""Build steps that run inside Pyodide, under Node."""
