"""The index of a catalogue."""

import random
import shutil

import pytest

from aicpm._core import limits
from aicpm._core.errors import InputError
from aicpm._core.subject import Clue
from aicpm._native import catalogue as module
from aicpm._native import clue_index
from aicpm._native.catalogue import FolderCatalogue
from aicpm._sources.originals.iscc import RADIUS, text_code
from tests.support.command import aicpm
from tests.support.originals import catalogue, prose, store_of


def update(folder, **options):
    return FolderCatalogue(folder).update(progress=lambda _: None, **options)


def found(folder, seed):
    return [name for name, _ in FolderCatalogue(folder).near([text_code(prose(seed))])]


@pytest.mark.parametrize("kind", RADIUS)
def test_the_index_finds_all_within_the_radius_and_nothing_else(kind):
    chance, database = random.Random(1), clue_index.connect(":memory:")
    centre, expected = chance.getrandbits(256), set()
    for number in range(400):
        bits = RADIUS[kind] + number % 2
        # Evenly spread flips are the hardest for an index of bands.
        even = [(n % 11) * 23 + (number + n // 11) % 23 for n in range(bits)]
        flips = even if number % 4 < 2 else chance.sample(range(256), bits)
        value = (centre ^ sum(1 << bit for bit in flips)).to_bytes(32)
        clue_index.put(database, b"", b"%d" % number, "", [Clue(kind, value)])
        expected |= {b"%d" % number} if bits == RADIUS[kind] else set()
    assert clue_index.near(database, Clue(kind, centre.to_bytes(32))) == expected


@pytest.mark.parametrize("is_large", [False, True])
def test_only_what_changed_is_read_again(tmp_path, monkeypatch, is_large):
    if is_large:
        monkeypatch.setattr(limits, "WATCHED_FILES", limits.Limit("files", 1))
    folder = catalogue(tmp_path, a=store_of(prose(1)), b=store_of(prose(2)), notes=b"\xff\0")
    assert (update(folder), update(folder), found(folder, 1)) == (3, 0, ["a"])

    (folder / "2026/06").mkdir(parents=True)
    (folder / "2026/06/c").write_bytes(store_of(prose(3)))
    (folder / "a").unlink()
    assert (update(folder), found(folder, 1), found(folder, 3)) == (1, [], ["2026/06/c"])

    (folder / "b").write_bytes(store_of(prose(4)))
    assert (update(folder, is_thorough=is_large), found(folder, 2), found(folder, 4)) == (
        1,
        [],
        ["b"],
    )

    shutil.rmtree(folder / "2026")
    assert (update(folder), found(folder, 3)) == (0, [])


def test_a_large_catalogue_that_has_not_changed_is_not_listed(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "WATCHED_FILES", limits.Limit("files", 1))
    monkeypatch.setattr(module, "_UNSETTLED_NS", -1)
    opened = FolderCatalogue(catalogue(tmp_path, a=b"", b=b""))
    assert opened.update(progress=str) == 2
    monkeypatch.setattr(module.os, "scandir", None)
    assert opened.update(progress=str) == 0


def test_the_command_indexes_and_a_damaged_index_is_named(tmp_path):
    folder = catalogue(tmp_path, a=store_of(prose(1)))
    assert aicpm("catalogue", folder).stderr == "Indexed 1 new or changed file.\n"
    assert [path.name for path in folder.iterdir()] == ["a"]
    (index,) = tmp_path.rglob("*.sqlite")
    index.write_text("damaged" * 99)
    with pytest.raises(InputError, match=f"delete {index}"):
        update(folder)
