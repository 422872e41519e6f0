"""A report put into words and rows, for the terminal, the label and a failing test."""
