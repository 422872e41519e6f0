"""From the software that a manifest names to the product that a reader knows."""

import re

# The first whose pattern is in the name of the action's software, the claim's or the signer's.
_PRODUCTS = {
    "firefly": "Adobe Firefly",
    "chatgpt": "ChatGPT",
    r"\bsora\b": "Sora",
    "dall.e": "DALL·E",
    "image creator from|bing image creator": "Bing Image Creator",
    r"\bflux\b|black forest labs": "FLUX",
    r"\brunway": "Runway",
    "samsung galaxy": "Samsung Galaxy AI",
    "gemini": "Gemini",
    "google photos": "Google Photos",
    "pixel camera": "Pixel Camera",
    "google c2pa|google media processing": "Google AI",
}
_VERSION_AND_LIBRARIES = re.compile(r"/\d.*|(?:^| )\S*c2pa.*", re.IGNORECASE | re.DOTALL)


def product_of(agent: str | None, generator: str | None, *signer: str | None) -> str | None:
    """An unknown one keeps its own name: "Paint_Shop/2.1 c2pa-rs/0.9" is "Paint Shop"."""
    names = "\n".join(filter(None, (agent, generator, *signer))).replace("_", " ").lower()
    known = (product for pattern, product in _PRODUCTS.items() if re.search(pattern, names))
    own = (_VERSION_AND_LIBRARIES.sub("", name or "") for name in (agent, generator))
    return next(known, None) or next((name.replace("_", " ") for name in own if name), None)
