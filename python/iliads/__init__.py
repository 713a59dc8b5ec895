"""Align ontologies, term lists and tables of records.

    result = iliads.align("clinic.ttl", graph, threshold=0.8)
    result.to_pandas()

Each function runs the command of the same name in the iliads binary. An input is a path, an rdflib graph or a pandas
frame, and an option is the command's flag with underscores for hyphens.
"""

from ._alignment import Alignment, Correspondence, Entity, Evidence
from ._commands import align, check, dedupe, evaluate, explain, link, merge, read, repair
from ._errors import Error, InputError, InputWarning
from ._process import binary
from ._reports import Conflict, Evaluation, Explanation, MergedOntology, Report, Score, StaleMapping

__all__ = [
    "Alignment",
    "Conflict",
    "Correspondence",
    "Entity",
    "Error",
    "Evaluation",
    "Evidence",
    "Explanation",
    "InputError",
    "InputWarning",
    "MergedOntology",
    "Report",
    "Score",
    "StaleMapping",
    "align",
    "binary",
    "check",
    "dedupe",
    "evaluate",
    "explain",
    "link",
    "merge",
    "read",
    "repair",
]
