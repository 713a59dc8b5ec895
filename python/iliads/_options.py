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


class Reading(Progress, total=False):
    catalog: File | list[File] | None
    # Each of these four may be a pair: the source's value and the target's.
    rows: Several | None
    id_column: Several | None
    label_column: Several | None
    sheet: Several | None


class Labels(TypedDict, total=False):
    label_property: Several | None


class ReadingTwo(Reading, total=False):
    source_syntax: str | None
    source_base: str | None
    target_syntax: str | None
    target_base: str | None


class Scope(TypedDict, total=False):
    source_scope: Several | None
    target_scope: Several | None
    no_imported: bool


class Listing(TypedDict, total=False):
    candidates: int | None
    unmatched: File | None


class Matching(ReadingTwo, Labels, Scope, Timeout, total=False):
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
    one_to_one: bool
    model: File | None
    seed: int


class Align(Matching, Listing, Output, total=False):
    parameters: File | None
    timings: bool


class Link(ReadingTwo, Labels, Scope, Listing, Timeout, Output, total=False):
    rule: File | None
    save_rule: File | None
    one_to_one: bool
    seed: int


class Dedupe(Reading, Labels, Timeout, Output, total=False):
    pass


class Check(ReadingTwo, Labels, Timeout, total=False):
    pass


class Repair(ReadingTwo, Labels, Timeout, Output, total=False):
    pass


class Merge(ReadingTwo, total=False):
    pass


class Evaluate(ReadingTwo, Labels, total=False):
    threshold: float | None
    equivalent: Several | None
    plot: File | None
    split: bool
    source: Data | None
    target: Data | None
