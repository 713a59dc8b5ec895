"""What a person sees: tables in a notebook, and the progress of long work."""

import html
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager

# How many rows of a long result are shown.
SHOWN_ROWS = 20


def html_table(caption: str, header: Sequence[str], rows: Iterable[Sequence[object]], notes: Iterable[str] = ()) -> str:
    """Return a table in which every cell is plain text."""

    def line(tag: str, cells: Sequence[object]) -> str:
        texts = (f"{cell:.2f}" if isinstance(cell, float) else html.escape(str(cell)) for cell in cells)
        return "<tr>" + "".join(f'<{tag} style="text-align: left">{text}</{tag}>' for text in texts) + "</tr>"

    body = "".join(line("td", row) for row in rows)
    table = f"<table><thead>{line('th', header)}</thead><tbody>{body}</tbody></table>" if body else ""
    return f"<p><b>{html.escape(caption)}</b></p>{table}" + "".join(f"<p>{html.escape(n)}</p>" for n in notes)


@contextmanager
def progress_line(choice: object) -> Iterator[Callable[[str], object]]:
    """Yield the function that hears of progress, for the option of that name. Its line is erased at the end."""
    if callable(choice):
        yield choice
        return
    if choice is None:
        choice = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
    width = 0

    def show(text: str) -> None:
        nonlocal width
        if choice:
            line = f"iliads: {text}"
            print("\r" + line.ljust(width), end="", file=sys.stderr, flush=True)
            width = len(line)

    try:
        yield show
    finally:
        if width:
            print("\r" + " " * width, end="\r", file=sys.stderr, flush=True)
