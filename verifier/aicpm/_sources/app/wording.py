"""The sentences that the APP source puts in a report."""

DECLARES_AI = "Unsigned APP metadata declares that AI generated this."
PRESENT = "There is unsigned APP metadata."
LINK_NOT_READ = "The document links to APP metadata, which was not read."
SERVERS_WORD = "An APP server's answer is its unsigned word."
SILENT_ON_AI = "Has an unsigned label about how it was made"
CHANGED_SINCE = "The content is not what that label was written for."
TROUBLES = {
    "content changed": "The content does not have the hash that the metadata states.",
    "server disagrees": "Its server gives other details for that generation.",
    "not found": "Its server has no record of that generation.",
}
HASH_RESULTS = {
    "match": "Matches",
    "mismatch": "Does not match",
    "absent": "None stated",
    "no_content": "Not checked: the content is not at hand",
}

PROVES_HASH = "The content has the hash that its APP metadata states."
PROVES_GENERATION = "The APP server shown says that this generation took place."
PROVES_MATCH = "The APP server shown says that it generated content with this hash."
NOT_SIGNED = "Who wrote the APP metadata. It is unsigned, so anyone can add or change it."
NOT_HOST = "That the APP server is honest, or belongs to the generator. Its answer is unsigned."
NOT_THIS_CONTENT = "That the generation which the APP server knows produced this content."
NOT_REVIEW = "That the human review in the APP metadata took place."
