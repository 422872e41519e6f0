"""What real tools' files should be told as, once the official and legacy lists are trusted."""

from aicpm._sources.c2pa.anchors import entries_from_pem
from tests.support.labels import WEB_UI
from tests.support.paths import third_party

REAL_ORIGINS = {
    "firefly-1.png": ("generated", "confirmed", "Adobe Firefly"),
    "flux-1.jpg": ("generated", "signed", "FLUX"),
    "grok-1.jpg": ("generated", "unsigned", "Grok"),
    "mj-1.png": ("generated", "unsigned", "Midjourney"),
    "doubao_gray_1x1_1.png": ("generated", "unsigned", "Doubao"),
    "samsung_black_1.png": ("edited", "confirmed", "Samsung Galaxy AI"),
    "automatic1111_cropped.jpg": ("generated", "unsigned", WEB_UI),
    "automatic1111_cropped.png": ("generated", "unsigned", WEB_UI),
    "img2img_cropped.png": ("generated", "unsigned", "ComfyUI"),
    "multi_image_1.jpg": ("generated", "unsigned", "Z.ai"),
    "bing_creator_cloud_surfing_puppy.jpg": ("generated", "confirmed", "Bing Image Creator"),
    "conformant-b.jpg": ("edited", "confirmed", "Google Photos"),
    "Canon_40D_photoshop_import.jpg": (None, None, None),
    "BlueSquare.jpg": (None, None, None),
}


def list_files():
    """By the name under which each is published."""
    names = "C2PA-TRUST-LIST.pem", "C2PA-TSA-TRUST-LIST.pem"
    files = {name: third_party(f"c2pa/trust/{name}").read_bytes() for name in names}
    others = {
        "anchors.pem": "real-ai/legacy-anchors.pem",
        "allowed.pem": "c2pa/trust/legacy-end-entities.pem",
        "end-entity-list.pem": "c2pa/trust/iptc-end-entities.pem",
    }
    return files | {name: third_party(path).read_bytes() for name, path in others.items()}


def official_lists():
    signers, timestamps, legacy, *_ = list_files().values()
    entries = entries_from_pem(signers + legacy, "signer")
    return {
        "version": 1,
        "c2pa_anchors": entries + entries_from_pem(timestamps + legacy, "timestamp"),
    }
