"""Runs the commands that the manual shows, in a copy of the checkout.

Every block fenced as sh or python is run, in the order of its page. A block fenced as text shows some of the lines that
the block before it prints; spacing and decimal numbers may differ.
"""

import os
import re
import shutil
import site
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest
from conftest import ROOT, need

# The review's server runs until Ctrl-C, so this stands in for the reader: it opens the page, then stops the server.
ILIADS = """#!{python}
import os, subprocess, sys, urllib.request
line = [os.environ["ILIADS_BINARY"], *sys.argv[1:]]
if line[1] != "review":
    os.execv(line[0], line)
with subprocess.Popen(line, stdout=subprocess.PIPE, text=True) as server:
    try:
        direct = urllib.request.build_opener(urllib.request.ProxyHandler(dict()))
        assert b"<html" in direct.open(server.stdout.readline().strip()).read()
    finally:
        server.terminate()
sys.exit(server.returncode)
"""


def script(path, text):
    path.write_text(text)
    path.chmod(0o755)


@pytest.fixture
def reader(tmp_path):
    """A copy of the checkout, and an environment in which installing touches nothing outside it."""
    for module in ("pandas", "rdflib"):
        need(module)
    if os.name != "posix" or not (shutil.which("mvn") or os.environ.get("CI")):
        pytest.skip("the manual's commands need bash and Maven")
    checkout, prefix, first = tmp_path / "iliads", tmp_path / "environment", tmp_path / "first"
    ignored = shutil.ignore_patterns(".git", ".venv", ".*_cache", "node_modules", "dist", "target")
    shutil.copytree(ROOT, checkout, ignore=ignored)
    script(checkout / "scripts/test", "#!/bin/sh\n")  # it is what runs this test
    venv.create(prefix)
    packages = sysconfig.get_path("purelib", "venv", {"base": prefix})
    Path(packages, "borrowed.pth").write_text("\n".join(site.getsitepackages()))
    first.mkdir()
    script(first / "iliads", ILIADS.format(python=sys.executable))
    script(first / "pip", '#!/bin/sh\nexec python -m pip "$@"\n')
    path = os.pathsep.join([str(first), str(prefix / "bin"), os.environ["PATH"]])
    maven = os.environ.get("MAVEN_OPTS", "") + " -Dmaven.install.skip=true"
    return checkout, {**os.environ, "PATH": path, "GOBIN": str(prefix / "bin"), "MAVEN_OPTS": maven}


def loosely(text):
    return " ".join(re.sub(r"\d+\.\d+", "N", text).split())


@pytest.mark.parametrize("page", ["README.md", "docs/tutorial.md", "docs/library.md"])
def test_the_commands_work_as_written(reader, page):
    checkout, environment = reader
    folder, printed = checkout, None
    for language, block in re.findall(r"^```(\w*)\n(.*?)^```$", (ROOT / page).read_text(), re.MULTILINE | re.DOTALL):
        if language in ("sh", "python"):
            # The next block starts in the folder where this one ends.
            shell = ["bash", "-euo", "pipefail", "-c", block + "echo; pwd"]
            line = shell if language == "sh" else ["python", "-c", block]
            done = subprocess.run(line, cwd=folder, env=environment, capture_output=True, text=True, timeout=600)
            assert done.returncode == 0, block + done.stderr
            printed = done.stdout + done.stderr
            folder = done.stdout.splitlines()[-1] if language == "sh" else folder
        elif language == "text":
            for shown in block.splitlines():
                for part in shown.split("…"):
                    assert loosely(part) in loosely(printed), printed
    assert printed is not None


def test_links_lead_somewhere():
    broken = []
    for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
        for link in re.findall(r"\]\((?!\w+:)([^)\s]+)\)", page.read_text()):
            name, _, anchor = link.partition("#")
            target = page.parent / name if name else page
            headings = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE) if anchor and target.is_file() else []
            anchors = {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}
            if not target.exists() or (anchor and anchor not in anchors):
                broken.append(f"{page.name}: {link}")
    assert not broken
