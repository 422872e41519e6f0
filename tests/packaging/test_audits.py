"""The installed command's completions, and `verify_many` on a cluster."""

import pytest

from tests.support.installed import run
from tests.support.paths import CONFORMANCE, CONFORMANCE_TRUST

ON_DASK = """
import sys
from dask.distributed import Client, LocalCluster
import aicpm

if __name__ == "__main__":
    inputs, trust = [sys.argv[1], "lost.html"], sys.argv[2]
    cluster = LocalCluster(n_workers=2, host="127.0.0.1", dashboard_address=None)
    with cluster, Client(cluster) as client:
        there = list(aicpm.verify_many(inputs, trust=trust, executor=client.get_executor(pure=False)))
    assert there == list(aicpm.verify_many(inputs, trust=trust))
    print(len(there))
"""  # noqa: E501
PRESS_TAB = """
source <("$0" completion bash)
COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMP_LINE="$*" COMP_POINT=${#COMP_LINE}
$(complete -p aicpm | sed -E 's/.*-F (\\S+).*/\\1/')
echo "${COMPREPLY[@]}"
"""


def test_a_local_dask_cluster_gives_the_same_results(commands, tmp_path):
    (tmp_path / "audit.py").write_text(ON_DASK)
    printed = run(commands / "python", "audit.py", CONFORMANCE, CONFORMANCE_TRUST, cwd=tmp_path)
    assert int(printed) > len(list(CONFORMANCE.glob("*.html")))


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("ver", "verify"),
        ("trust fe", "fetch"),
        ("embed --bad", "--badge"),
        ("verify --format ju", "junit"),
        ("verify art", "article.html"),
        ("sign --key wr", "writer.pem"),
    ],
)
def test_bash_completes_commands_options_and_files(commands, tmp_path, typed, offered):
    for name in "article.html", "writer.pem":
        (tmp_path / name).touch()
    words = "aicpm", *typed.split()
    assert run("bash", "-c", PRESS_TAB, commands / "aicpm", *words, cwd=tmp_path).strip() == offered


@pytest.mark.parametrize("shell", ["zsh", "fish", "tcsh", "powershell"])
def test_other_shells_get_a_script(commands, shell):
    assert "show-changes" in run(commands / "aicpm", "completion", shell)
