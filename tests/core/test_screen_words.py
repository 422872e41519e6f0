"""The catalogue's part for TypeScript and PHP. tsc checks TypeScript's ids and arguments."""

import re

import pytest

from tests.support.paths import ROOT
from tools.messages import php, typescript
from tools.messages.catalogue import read_groups

GROUPS = read_groups()
GENERATED = typescript.files(GROUPS) | php.files(GROUPS)

# For programmers, or the {cause} in a message.
DIAGNOSTICS = {
    "Expected a page",
    "Expected the opposite of what holds",
    "Raw profile type",
    "There is no canvas",
}


def sources(suffix, folders=("web/src", "extension/src", "integrations/wordpress")):
    paths = (path for folder in folders for path in (ROOT / folder).rglob(f"*.{suffix}"))
    own = (path for path in paths if path not in GENERATED and ".test." not in path.name)
    return [re.sub(r"(?s:/\*\*.*?\*/)|(?<!\S)// .*", "", path.read_text()) for path in own]


def test_the_generated_files_are_up_to_date():
    on_disk = {path: path.read_text() for path in (*typescript.FOLDER.iterdir(), php.FILE)}
    assert on_disk == GENERATED, "run python -m tools.messages"


def test_typescript_uses_each_of_its_messages():
    used = {
        (group, re.sub("[A-Z]", lambda capital: f"_{capital[0].lower()}", name))
        for source in sources("ts") + sources("ts", ["tools/web"])
        for alias, group in re.findall(r'import \* as (\w+) from ".*/words/(\w+)\.ts"', source)
        for name in re.findall(rf"\b{alias}\.(\w+)", source)
    }
    assert {(group, name) for group in typescript.GROUPS for name in GROUPS[group]} - used == set()


def test_php_uses_each_of_its_messages_and_no_other_with_their_own_arguments():
    calls = re.findall(r"Words\\(\w+)\((.*)", "".join(sources("php")))
    used = {(name, frozenset(re.findall(r"'(\w+)' =>", rest))) for name, rest in calls}
    families = dict(GROUPS[php.GROUP])
    assert f" * Description: {families.pop('description').entries[''].forms[0]}\n" in (
        (php.FILE.parents[1] / "aicpm.php").read_text()
    )
    assert used == {(name, frozenset(family.placeholders)) for name, family in families.items()}


@pytest.mark.parametrize(("suffix", "expected"), [("ts", DIAGNOSTICS), ("php", set())])
def test_no_sentence_stands_in_the_code(suffix, expected):
    """This also reaches failures and rare states, which the made-up language's tests do not."""
    sentence = r"""["'`>]([A-Z][a-z]*(?: [a-z]+)+)"""
    assert set(re.findall(sentence, "".join(sources(suffix)))) == expected
