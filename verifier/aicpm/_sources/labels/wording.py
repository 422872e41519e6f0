"""The sentences that the labels source puts in a report."""

ASSISTED = "written with AI's help"
POSSIBLY = "possibly made with AI"
HUMAN_ONLY = "written without AI"
CAPTURED = "taken with a camera"
NOT_AI = "made without AI"

CLAIMS_HUMAN = "The page labels text as written without AI"
OWN_CLAIM = "That is the page's own claim, and nothing confirms it."
CONFLICT = "An unsigned label says “{}”, but a signature says “{}”. The signature counts for more."
UNREAD = "A label may have been missed: {}."
NOT_SIGNED = "That an unsigned label is true, or who wrote it."
