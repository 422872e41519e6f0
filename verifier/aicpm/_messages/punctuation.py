# Generated from locales/aicpm.pot by `python -m tools.messages`.
from aicpm._messages import message

COMMA = message("punctuation.comma", ", ")
SEMICOLON = message("punctuation.semicolon", "; ")
