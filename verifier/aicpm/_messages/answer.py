# Generated from locales/aicpm.pot by `python -m tools.messages`.
from aicpm._messages import message

NOTHING = message("answer.nothing", "No provenance found")
