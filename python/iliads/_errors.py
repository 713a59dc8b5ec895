"""The binary's warnings and errors as Python's own."""

import errno
import re
import sys
import warnings
from types import FrameType

_PLACE = re.compile(r"(.+?):(\d+)(?::(\d+))?: ")
_SYSTEM_CAUSES = {"no such file or directory": errno.ENOENT, "permission denied": errno.EACCES}


class _Located(Exception):
    """A message that may start with FILE:LINE:COLUMN. Each of those attributes is None where it does not."""

    def __init__(self, message: str) -> None:
        super().__init__(message)
        place = _PLACE.match(message)
        self.file: str | None = place[1] if place else None
        self.line: int | None = int(place[2]) if place else None
        self.column: int | None = int(place[3]) if place and place[3] else None


class Error(Exception):
    """The binary failed. Faults in an input or an option raise the subclass InputError."""


class InputError(_Located, Error, ValueError):
    """An input or an option's value was refused. It has the attributes file, line and column."""


class InputWarning(_Located, UserWarning):
    """Something in an input was tolerated. It has the attributes file, line and column."""


def refusal(message: str) -> Exception:
    """Return the exception for what the binary printed before exit status 2."""
    if flag := re.match(r"unknown flag: --(\S+)", message):
        return TypeError(f"unexpected option {flag[1].replace('-', '_')!r}")
    path, _, cause = message.rpartition(": ")
    if cause in _SYSTEM_CAUSES:
        return OSError(_SYSTEM_CAUSES[cause], cause, path)
    return InputError(message)


def warn(warning: Warning) -> None:
    """Issue a warning at the line that called this package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(warning, stacklevel=level)
