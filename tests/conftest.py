import pytest
from hypothesis import settings

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=150
)
settings.load_profile("seeded")
pytest.register_assert_rewrite("tests.support")


@pytest.fixture(autouse=True)
def own_configuration_folder(tmp_path, monkeypatch):
    """No test may see or change the developer's trust store."""
    monkeypatch.setenv("AICPM_HOME", str(tmp_path / "aicpm-home"))
