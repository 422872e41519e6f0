"""The contact sheet: many results as one HTML file, for the command and the verifier page."""
