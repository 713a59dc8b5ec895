"""Measures what Python adds to the binary's time.

    python python/benchmark.py SOURCE TARGET

Each way of aligning runs as a whole process, in turns, and the median of its wall-clock times is printed.
"""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import iliads

RUNS = 15


def seconds(line: list[str]) -> float:
    start = time.perf_counter()
    subprocess.run(line, check=True, capture_output=True, cwd=Path(__file__).parent)
    return time.perf_counter() - start


def main(source: str, target: str) -> None:
    paths = [str(Path(source).resolve()), str(Path(target).resolve())]
    with tempfile.TemporaryDirectory() as folder:
        ways = {
            "binary": [str(iliads.binary()), "align", *paths, "-o", str(Path(folder, "a.rdf"))],
            "python": [sys.executable, "-c", "import iliads, sys; list(iliads.align(*sys.argv[1:]))", *paths],
        }
        times = [[seconds(line) for line in ways.values()] for _ in range(RUNS)]
    binary, python = map(statistics.median, zip(*times, strict=True))
    print(f"binary {binary:.3f} s, Python {python:.3f} s, added {python - binary:.3f} s")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
