"""Finds the binary and runs one command in it."""

import os
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import timedelta
from pathlib import Path

from ._display import progress_line
from ._errors import Error, InputWarning, refusal, warn
from ._inputs import stage

_BAD_INPUT, INCOMPLETE, _INTERRUPTED = 2, 3, 130
# How long the binary gets to remove its temporary files after an interrupt.
_GRACE_SECONDS = 2


def binary() -> Path:
    """Return the path of the iliads program: $ILIADS_BINARY, or else the one that was installed with this package."""
    if chosen := os.environ.get("ILIADS_BINARY"):
        return Path(chosen)
    folder, name = ("Scripts", "iliads.exe") if sys.platform == "win32" else ("bin", "iliads")
    # Installers put scripts under the prefix that holds the package, at most at PREFIX/lib/python3/site-packages.
    prefixes = Path(__file__).parents[1:5]
    for path in [*(prefix / folder / name for prefix in prefixes), Path(sysconfig.get_path("scripts"), name)]:
        if path.is_file():
            return path
    if on_path := shutil.which(name):
        return Path(on_path)
    raise Error("the iliads program is missing: reinstall the package, or set ILIADS_BINARY to its path")


@dataclass(frozen=True)
class Outcome:
    """What a command left: its exit status, its standard output, and the summary that it printed."""

    status: int
    output: bytes
    notes: tuple[str, ...]


def run(command: str, inputs: Mapping[str, object], options: Mapping[str, object], *words: str) -> Outcome:
    """Run a command on the inputs, which are named for messages, and on words, which follow them as they are."""
    flags = dict(options)
    with tempfile.TemporaryDirectory(prefix="iliads-") as name, progress_line(flags.pop("progress", None)) as progress:
        folder = Path(name)
        line = [str(binary()), command, "--progress", *_flags(flags, folder), "--"]
        line += [stage(value, role, folder) for role, value in inputs.items()]
        with tempfile.TemporaryFile() as output:
            status, log = _wait(line + list(words), output.fileno(), progress)
            output.seek(0)
            return _outcome(status, output.read(), [text.replace(name + os.sep, "") for text in log])


def _flags(options: Mapping[str, object], folder: Path) -> Iterator[str]:
    for name, given in options.items():
        values = given if isinstance(given, list | tuple | set | frozenset) else [given]
        for i, value in enumerate(values):
            if value is not None:
                yield f"--{name.replace('_', '-')}={_flag_value(name, value, i, folder)}"


def _flag_value(name: str, value: object, position: int, folder: Path) -> str:
    if isinstance(value, timedelta):
        value = value.total_seconds()
    if name == "timeout" and isinstance(value, int | float):
        return f"{value:f}s"
    if name in ("decisions", "background", "source", "target"):
        return stage(value, f"{name}{position or ''}", folder)
    return os.fspath(value) if isinstance(value, os.PathLike) else str(value)


def _wait(line: Sequence[str], output: int, progress: Callable[[str], object]) -> tuple[int, list[str]]:
    """Return the exit status and the lines of standard error, without those of progress."""
    log = []
    with _started(line, output) as process:
        for text in process.stderr or ():
            if text.startswith("progress: "):
                progress(text.removeprefix("progress: ").rstrip("\n"))
            else:
                log.append(text.rstrip("\n"))
        return process.wait(), log


@contextmanager
def _started(line: Sequence[str], output: int) -> Iterator["subprocess.Popen[str]"]:
    """Start a process that ends with the block, whatever ends that."""
    with subprocess.Popen(
        line, stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.PIPE, encoding="utf-8", errors="replace"
    ) as process:
        try:
            yield process
        finally:
            try:
                process.terminate()
                process.wait(_GRACE_SECONDS)
            except subprocess.TimeoutExpired:
                pass
            finally:  # also after a second Ctrl-C
                process.kill()
                process.wait()


def _outcome(status: int, output: bytes, log: list[str]) -> Outcome:
    if status == _INTERRUPTED:
        raise KeyboardInterrupt
    notes, failure = [], None
    for text in log:
        if text.startswith("warning: "):
            warn(InputWarning(text.removeprefix("warning: ")))
        elif text.startswith("iliads: "):
            failure = text.removeprefix("iliads: ")
        else:
            notes.append(text.removeprefix("note: "))
    if failure is not None and status in (_BAD_INPUT, INCOMPLETE):
        raise TimeoutError(failure) if status == INCOMPLETE else refusal(failure)
    if status not in (0, 1, INCOMPLETE):
        raise Error("\n".join([f"iliads ended with status {status}", *log]))
    return Outcome(status, output, tuple(notes))
