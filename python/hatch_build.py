"""Puts the iliads binary into the wheel, among its scripts, so that installing it also puts the binary on PATH.

By default Go builds the binary. scripts/release.sh hands over its own through the environment: ILIADS_RELEASE is the
folder with the binary and its NOTICES.txt, ILIADS_VERSION is its version, and GOOS and GOARCH name its platform.
"""

import os
import shutil
import subprocess
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from hatchling.metadata.plugin.interface import MetadataHookInterface

# The binary is static, so one Linux wheel serves glibc and musl. Go 1.26 needs macOS 12.
PLATFORMS = {
    ("linux", "amd64"): "manylinux_2_17_x86_64.musllinux_1_1_x86_64",
    ("linux", "arm64"): "manylinux_2_17_aarch64.musllinux_1_1_aarch64",
    ("darwin", "amd64"): "macosx_12_0_x86_64",
    ("darwin", "arm64"): "macosx_12_0_arm64",
    ("windows", "amd64"): "win_amd64",
    ("windows", "arm64"): "win_arm64",
}


class Version(MetadataHookInterface):
    def update(self, metadata: dict[str, Any]) -> None:
        metadata["version"] = os.environ.get("ILIADS_VERSION", "0.dev0").removeprefix("v")


class Binary(BuildHookInterface):  # type: ignore[type-arg]  # its parameters differ between hatchling's releases
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if shutil.which("go") is None:
            raise RuntimeError("building iliads needs Go 1.26 or later on PATH; a released wheel does not")
        system, machine = self._go("env", "GOOS", "GOARCH").split()
        name = "iliads.exe" if system == "windows" else "iliads"
        self._work = tempfile.TemporaryDirectory()
        if release := os.environ.get("ILIADS_RELEASE"):
            binary = Path(release, name)
            build_data["extra_metadata"][str(Path(release, "NOTICES.txt"))] = "NOTICES.txt"
        else:
            binary = Path(self._work.name, name)
            self._go("build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", str(binary), "./cmd/iliads")
        native = sysconfig.get_platform().replace("-", "_").replace(".", "_")
        build_data["shared_scripts"][str(binary)] = name
        build_data["tag"] = "py3-none-" + PLATFORMS.get((system, machine), native)
        build_data["pure_python"] = False

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._work.cleanup()

    def _go(self, *arguments: str) -> str:
        return subprocess.check_output(
            ["go", *arguments], cwd=self.root, env={**os.environ, "CGO_ENABLED": "0"}, text=True
        )
