import importlib
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
CLINIC = ROOT / "testdata/disease/clinic.ttl"
AGENCY = ROOT / "testdata/disease/agency.owl"


@pytest.fixture(scope="session", autouse=True)
def binary(tmp_path_factory):
    """The binary under test: $ILIADS_BINARY, or else one built from this checkout."""
    with pytest.MonkeyPatch.context() as patch:
        if "ILIADS_BINARY" not in os.environ:
            path = tmp_path_factory.mktemp("bin") / "iliads"
            subprocess.run(["go", "build", "-o", path, "./cmd/iliads"], cwd=ROOT, check=True)
            patch.setenv("ILIADS_BINARY", str(path))
        yield os.environ["ILIADS_BINARY"]


def need(module):
    """Import an optional library. Without it the test is skipped, or fails if CI is set."""
    return importlib.import_module(module) if os.environ.get("CI") else pytest.importorskip(module)


def pairs(alignment):
    return {str(c) for c in alignment}
