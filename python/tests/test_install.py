"""The package as a user installs it, outside the checkout."""

import os
import site
import subprocess
import sys
import sysconfig
import venv
import zipfile
from pathlib import Path

import pytest
from conftest import AGENCY, CLINIC, ROOT, need

pytestmark = pytest.mark.skipif(os.name != "posix", reason="the release script needs bash")

USER = """
import sys, pandas, rdflib, iliads
assert iliads.__file__.startswith(sys.prefix) and iliads.binary().is_relative_to(sys.prefix)
clinic, agency, shop, catalogue = sys.argv[1:]
print(*iliads.align(rdflib.Graph().parse(clinic), rdflib.Graph().parse(agency, format="xml")), sep="\\n")
print(iliads.align(pandas.read_csv(shop), pandas.read_csv(catalogue)).to_pandas().to_csv())
"""


def run(*line, cwd, **environment):
    inherited = {key: value for key, value in os.environ.items() if key not in ("ILIADS_BINARY", "PYTHONPATH")}
    return subprocess.check_output(line, cwd=cwd, env={**inherited, **environment}, text=True)


def install_and_use(folder, *requirement):
    """Install into a new environment, which borrows pandas and rdflib, and return its bin folder."""
    need("pandas")
    need("rdflib")
    prefix = folder / "environment"
    venv.create(prefix)
    packages = sysconfig.get_path("purelib", "venv", {"base": prefix})
    Path(packages, "borrowed.pth").write_text("\n".join(site.getsitepackages()))
    python = prefix / "bin/python"
    run(sys.executable, "-m", "pip", "--python", python, "install", "--ignore-installed", *requirement, cwd=folder)
    tables = ROOT / "testdata/tutorial/shop.csv", ROOT / "testdata/tutorial/catalogue.csv"
    printed = run(python, "-c", USER, CLINIC, AGENCY, *tables, cwd=folder)
    assert "Person = Person" in printed
    assert any("S-101" in line and "7734" in line for line in printed.splitlines())
    assert Path(packages, "iliads/py.typed").exists()
    return prefix / "bin"


def test_from_a_released_wheel(tmp_path):
    platform = "/".join(run("go", "env", "GOOS", "GOARCH", cwd=ROOT).split())
    run(ROOT / "scripts/release.sh", "v9.8.7", tmp_path, platform, cwd=tmp_path)
    (wheel,) = tmp_path.glob("iliads-9.8.7-py3-none-*.whl")
    assert wheel.name in (tmp_path / "SHA256SUMS").read_text()
    with zipfile.ZipFile(wheel) as archive:
        assert b"Princeton" in archive.read("iliads-9.8.7.dist-info/extra_metadata/NOTICES.txt")
    scripts = install_and_use(tmp_path, "--no-index", wheel)
    assert "v9.8.7" in run(scripts / "iliads", "--version", cwd=tmp_path)


def test_from_a_git_url(tmp_path):
    scripts = install_and_use(tmp_path, f"git+{ROOT.as_uri()}")
    assert "Person" in run(scripts / "iliads", "align", CLINIC, AGENCY, cwd=tmp_path)


@pytest.mark.parametrize(
    ("system", "machine", "tag"), [("windows", "arm64", "win_arm64"), ("darwin", "amd64", "macosx_12_0_x86_64")]
)
def test_a_wheel_for_another_platform(tmp_path, system, machine, tag):
    need("hatchling")
    name = "iliads.exe" if system == "windows" else "iliads"
    (tmp_path / name).write_text(system)
    (tmp_path / "NOTICES.txt").touch()
    release = {"ILIADS_RELEASE": str(tmp_path), "ILIADS_VERSION": "v1.2.3", "GOOS": system, "GOARCH": machine}
    run(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path, cwd=ROOT, **release)
    with zipfile.ZipFile(tmp_path / f"iliads-1.2.3-py3-none-{tag}.whl") as archive:
        assert archive.read(f"iliads-1.2.3.data/scripts/{name}").decode() == system
