"""The options of each function, for type checkers and editors. A test holds them to the binary's flags."""

from __future__ import annotations

import os
from collections.abc import Callable
from datetime import timedelta
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, TypedDict

if TYPE_CHECKING:
    import pandas
    import rdflib
    from sssom.util import MappingSetDataFrame

    from ._alignment import Alignment

File: TypeAlias = str | os.PathLike[str]
Several: TypeAlias = str | list[str] | tuple[str, ...]
Data: TypeAlias = "File | rdflib.Graph | pandas.DataFrame | pandas.Series[Any]"
Mappings: TypeAlias = "File | Alignment | rdflib.Graph | pandas.DataFrame | MappingSetDataFrame"


class Progress(TypedDict, total=False):
    # True or False shows or hides a line of progress; by default a terminal and a notebook get one. A function is
    # called with its text instead.
    progress: bool | Callable[[str], object] | None


class Timeout(TypedDict, total=False):
    # Seconds, or a duration such as "5m".
    timeout: float | timedelta | str | None


class Output(TypedDict, total=False):
    # A file to write the result to as well.
    output: File | None
    format: str | None


class Matching(Progress, Timeout, total=False):
    profile: Literal["auto", "iliads", "flooding", "propagation"]
    structure: Literal["auto", "jaccard", "flood", "propagate", "neighbourhood"]
    kinds: Several
    relations: Several
    entailed: bool
    threshold: float | None
    config: File | None
    decisions: Mappings | None
    background: Data | Mappings | list[Any] | None
    rule: File | None
    seed: int


class Align(Matching, Output, total=False):
    parameters: File | None
    timings: bool


class Link(Progress, Timeout, Output, total=False):
    rule: File | None
    save_rule: File | None
    seed: int


class Dedupe(Progress, Timeout, Output, total=False):
    pass


class Check(Progress, Timeout, total=False):
    pass


class Repair(Progress, Timeout, Output, total=False):
    pass


class Merge(Progress, total=False):
    pass


class Evaluate(Progress, total=False):
    split: bool
    source: Data | None
    target: Data | None
