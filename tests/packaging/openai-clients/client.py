"""Prints the text and records of each choice, as OpenAI's own client gives them."""

import json

from openai import OpenAI

completions = OpenAI().chat.completions
question = {"model": "default", "messages": [{"role": "user", "content": "Well?"}]}

whole = completions.create(**question).choices[0]
text, records = "", []
for chunk in completions.create(**question, stream=True):
    for choice in chunk.choices:
        text += choice.delta.content or ""
        records += getattr(choice, "aicpm_records", [])
with completions.stream(**question) as helper:
    helped = helper.get_final_completion().choices[0].message.content
print(json.dumps([[whole.message.content, text, helped], [whole.aicpm_records, records]]))
