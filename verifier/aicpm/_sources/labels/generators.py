"""The records that AI tools leave in a file. A new tool is one row.

`python -m tools.generators` writes the manual's table and the extension's quick look from these.
"""

from typing import NamedTuple

from aicpm._core.sections import Ai, LabelKind
from aicpm._sources.labels.model import COMMENT

UUID = "[0-9a-fA-F]{8}(?:-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}"
COMMENTS = (COMMENT, "UserComment", "Comment")
_SETTINGS = ("parameters", *COMMENTS)
_GRAPHS = ("prompt", "workflow", "Make", "Model", "ImageDescription", "description", *COMMENTS)
_GRAPH = (r"^(?:\w+: ?)?\{", r'"(?:class_type|last_node_id|widgets_values)\\?":')
_NODES = "class_type|last_node_id|widgets_values"


class Record(NamedTuple):
    """Its field has an ordinary name, so the value's shape decides. The first that fits wins."""

    tool: str | None
    fields: tuple[str, ...]
    shape: tuple[str, ...]
    """Patterns that must all be found in the value."""
    sign: str
    """A pattern, for JavaScript too, that is in the metadata of every such file."""
    ai: Ai = "generated"
    beside: tuple[str, str] | None = None
    """Another field that the file must have, and a pattern for all of its value."""
    kind: LabelKind = "generator"


def _credit(text: str, tool: str, ai: Ai) -> Record:
    return Record(tool, ("Credit",), (f"^{text}$",), text, ai, kind="iptc")


RECORDS = (
    _credit("Made with Google AI", "Google AI", "generated"),
    _credit("Edited with Google AI", "Google AI", "edited"),
    _credit("Apple Image Playground", "Apple Image Playground", "generated"),
    _credit("Apple Photos (?:Generative Edit: )?Clean Up", "Apple Photos Clean Up", "edited"),
    Record("RuinedFooocus", _SETTINGS, (r'"software":\s*"RuinedFooocus',), "Fooocus"),
    Record("Fooocus", _SETTINGS, ("Version: Fooocus v",), "Fooocus"),
    Record(
        "Fooocus",
        _SETTINGS,
        (r"^\{", '"base_model":', '[Ff]ooocus|"(?:sampler|guidance_scale)":'),
        "base_model",
    ),
    Record("SwarmUI", _SETTINGS, (r'^\{\s*"sui_image_params":',), "sui_image_params"),
    Record("Draw Things", ("CreatorTool",), ("^Draw Things$",), "Draw Things"),
    Record(
        "AUTOMATIC1111 Stable Diffusion",
        _SETTINGS,
        (r"(?m)^Steps: \d+, .*(?:Sampler|CFG scale|Seed): |\bSteps: \d+, Sampler: ",),
        r"Steps: \d",
    ),
    # A graph that only resizes a photo, or adds seeded noise to it, is no sign of AI.
    Record("ComfyUI", _GRAPHS, (*_GRAPH, "Sampler|CheckpointLoader|UNETLoader|TextEncode"), _NODES),
    Record("ComfyUI", _GRAPHS, (*_GRAPH, r'"seed\\?":', r'"prompt\\?": ?\\?"[^{]'), _NODES),
    Record(
        "InvokeAI",
        ("invokeai_metadata", "sd-metadata"),
        (r"^\{", '"(?:generation_mode|positive_prompt|model_weights|app_id|seed)":'),
        "invokeai_metadata|sd-metadata",
    ),
    Record("InvokeAI", ("Dream",), (r" -s ?\d+", r" -S ?\d+"), "XtDream"),
    Record("Easy Diffusion", ("use_stable_diffusion_model",), (".",), "use_stable_diffusion_model"),
    Record(
        "Easy Diffusion", COMMENTS, ('"use_stable_diffusion_model":',), "stable_diffusion_model"
    ),
    # Hugging Face Spaces write the arguments of a diffusion pipeline, and no name.
    Record(
        None,
        _SETTINGS,
        (r"^\{", '"prompt":', '"num_inference_steps":', '"guidance_scale":'),
        "num_inference_steps",
    ),
    Record("NovelAI", ("Software",), ("^NovelAI(?: Diffusion|$)",), "NovelAI"),
    Record("Ideogram", ("Make",), ("^Ideogram AI$",), "Ideogram AI"),
    # We cannot check Grok's signature, whose key is not published. A video has no UUID beside it.
    Record(
        "Grok",
        ("ImageDescription",),
        ("^Signature: [A-Za-z0-9+/]",),
        "Signature: ",
        beside=("Artist", UUID),
    ),
    Record("Grok", (COMMENT,), ("^Signature: [A-Za-z0-9+/]{64,}={0,2}$",), "Signature: "),
    Record(
        "Dreamina",
        COMMENTS,
        (r"^\{", r'"product": ?"dreamina"', r'"exportType": ?"generation"'),
        "dreamina",
    ),
    Record("Canva", ("ContainsAiGeneratedContent",), ("^Yes$",), "ContainsAiGenerated", "edited"),
    Record("Samsung Galaxy AI", ("genAIType",), ("[1-9]",), r"genAIType\W+[1-9]", "edited"),
    Record("Suno", (COMMENT,), (r"(?i)^made with suno\b",), "[Ww]ith [Ss]uno"),
)

SIGNS = (
    "[tT]rainedAlgorithmic|[cC]ompositeSynthetic|AISystemUsed",
    "AIGC(?![A-Za-z0-9+/]{6})|ContentProducer",  # but not by chance, in Base64
    *dict.fromkeys(record.sign for record in RECORDS),
)
"""Metadata with none of these says nothing about AI. The first two are the standards' labels."""
