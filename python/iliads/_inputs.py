"""Turns objects in memory into files that the binary reads.

No optional library is imported here: an object of one can only exist once its owner has imported it.
"""

import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas
    import rdflib


def is_instance(value: object, module: str, name: str) -> bool:
    """Tell whether a value is of a class in a module that may not be installed."""
    return module in sys.modules and isinstance(value, getattr(sys.modules[module], name))


def stage(value: Any, role: str, folder: Path) -> str:
    """Return the path of an input. One that is not a file yet is written into the folder, named after its role."""
    if isinstance(value, str | os.PathLike):
        path = os.fsdecode(value)
        return "./-" if path == "-" else path  # not standard input
    stem = folder / role
    if is_instance(value, "iliads._alignment", "Alignment"):
        return str(_write_text(value.to_json(), stem.with_suffix(".json")))
    if is_instance(value, "rdflib", "Graph"):
        return str(_write_graph(value, stem))
    if is_instance(value, "pandas", "DataFrame") or is_instance(value, "pandas", "Series"):
        return str(_write_frame(value, stem.with_suffix(".csv")))
    if is_instance(value, "sssom.util", "MappingSetDataFrame"):
        from sssom.writers import write_table

        write_table(value, stem.with_suffix(".sssom.tsv"))
        return str(stem.with_suffix(".sssom.tsv"))
    raise TypeError(f"{role}: expected a path, a graph, a frame or an alignment, not {type(value).__name__}")


def _write_text(text: str, path: Path) -> Path:
    path.write_text(text, encoding="utf-8")
    return path


def _write_graph(graph: "rdflib.Graph", stem: Path) -> Path:
    # The line-based syntaxes are by far the fastest that rdflib writes.
    syntax, suffix = ("nquads", ".nq") if graph.context_aware else ("nt", ".nt")
    with stem.with_suffix(suffix).open("wb") as file:
        graph.serialize(file, format=syntax, encoding="utf-8")
    return stem.with_suffix(suffix)


def _write_frame(frame: "pandas.DataFrame | pandas.Series[Any]", path: Path) -> Path:
    import pandas

    table = frame.to_frame(frame.name or "label") if isinstance(frame, pandas.Series) else frame
    if table.columns.nlevels > 1:
        raise ValueError("a frame's columns must have one level: flatten them first")
    # An index without a name only counts the rows, and must not become evidence.
    named = [name for name in table.index.names if name is not None and name not in table.columns]
    table = table.reset_index(named) if named else table
    # A column of integers with gaps is held as floats, and 7.0 is not the code 7.
    table = table.convert_dtypes()
    table.to_csv(path, index=False, encoding="utf-8")
    return path
