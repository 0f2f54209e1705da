"""These tests run against the installed package; `make test-python` installs it."""

import os
from pathlib import Path

import pytest

import ipmbench
import mehrotra  # noqa: F401  (registers py-mehrotra)


@pytest.fixture(autouse=True)
def in_temporary_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def model() -> ipmbench.Model:
    return ipmbench.generate_model("staircase:periods=8")


@pytest.fixture
def model_file(model: ipmbench.Model, tmp_path: Path) -> Path:
    (tmp_path / "plan.mps").write_text(model.to_mps())
    return tmp_path / "plan.mps"


@pytest.fixture
def published() -> None:
    if not os.environ.get("IPMBENCH_DATA"):
        pytest.skip("IPMBENCH_DATA is not set")


@pytest.fixture
def crossover(model):
    try:
        ipmbench.solve(model, crossover=True)
    except ValueError as error:
        if "crossover is not available" not in str(error):
            raise
        pytest.skip(str(error))
