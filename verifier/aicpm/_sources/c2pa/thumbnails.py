"""Finds the thumbnails that a signature covers. Their bytes are a stranger's, and are not read."""

from contextlib import suppress
from hashlib import sha256

from aicpm._sources.c2pa.ingredients import Ingredient
from aicpm._sources.c2pa.jumbf import SuperBox
from aicpm._sources.c2pa.manifests import Manifest, maps_in
from aicpm._sources.c2pa.outcomes import FailureError
from aicpm._sources.c2pa.work import Bytes, Work


class Thumbnails:
    """A report names each by its SHA-256. The bytes are left in `kept` for a screen to show."""

    def __init__(self, kept: dict[str, Bytes], work: Work) -> None:
        self._kept = kept
        self._work = work
        self._names: dict[SuperBox, str | None] = {}

    def of_claim(self, manifest: Manifest) -> str | None:
        """The content as its own signer saw it."""
        assertions = manifest.assertions.values()
        boxes = (a.box for a in assertions if a.name.startswith("c2pa.thumbnail.claim"))
        return next(map(self._name, boxes), None)

    def of_ingredient(self, ingredient: Ingredient) -> str | None:
        """An ingredient as the signer who used it saw it."""
        holder = ingredient.holder
        for reference in maps_in(ingredient.fields.get("thumbnail"))[:1]:
            uri = reference.get("url")
            with suppress(FailureError):
                if (box := holder.resolve(uri)) and (
                    holder.path_of(uri) in holder.assertions
                    or holder.hash_matches(reference, box.payload, self._work)
                ):
                    return self._name(box)
        return None

    def _name(self, box: SuperBox) -> str | None:
        if box not in self._names:
            self._names[box] = None
            if data := box.content(b"bidb") or self._in_data_box(box):
                self._names[box] = name = sha256(data).hexdigest()
                self._kept[name] = data
        return self._names[box]

    def _in_data_box(self, box: SuperBox) -> bytes | None:
        """C2PA 1.3 to 2.1 kept an ingredient's thumbnail in CBOR."""
        with suppress(FailureError):
            for fields in maps_in(self._work.cbor(box.content(b"cbor") or b"\0", "general.error")):
                return data if isinstance(data := fields.get("data"), bytes) else None
        return None
