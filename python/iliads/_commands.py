"""One function for each command of the binary."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import TYPE_CHECKING, Literal, Unpack

from ._alignment import Alignment
from ._errors import warn
from ._process import INCOMPLETE, run
from ._reports import (
    Evaluation,
    Explanation,
    Explanations,
    MergedOntology,
    Report,
    evaluation_of,
    explanation_of,
    report_of,
)

if TYPE_CHECKING:
    from . import _options as o


def align(source: o.Data, target: o.Data, **options: Unpack[o.Align]) -> Alignment:
    """Find the classes, properties and individuals of two inputs that are the same or subsume one another."""
    return _alignment("align", {"source": source, "target": target}, options)


def link(source: o.Data, target: o.Data, **options: Unpack[o.Link]) -> Alignment:
    """Link two sets of records by a rule, learned without examples unless one is given. The notes state the rule."""
    return _alignment("link", {"source": source, "target": target}, options)


def dedupe(records: o.Data, **options: Unpack[o.Dedupe]) -> Alignment:
    """Find the duplicates within one input."""
    return _alignment("dedupe", {"records": records}, options)


def repair(source: o.Data, target: o.Data, alignment: o.Mappings, **options: Unpack[o.Repair]) -> Alignment:
    """Make any matcher's alignment coherent, losing little. The notes say what was removed, and why."""
    return _alignment("repair", {"source": source, "target": target, "alignment": alignment}, options)


def read(alignment: o.Mappings) -> Alignment:
    """Read an alignment in any format."""
    return _alignment("convert", {"alignment": alignment}, {})


def _alignment(command: str, inputs: Mapping[str, object], options: Mapping[str, object]) -> Alignment:
    outcome = run(command, inputs, {**options, "json": True})
    if partial := outcome.status == INCOMPLETE:
        warn(RuntimeWarning("the timeout ended the run early, so the alignment is partial"))
    return Alignment(json.loads(outcome.output), outcome.notes, partial)


def check(
    source: o.Data, target: o.Data | None = None, alignment: o.Mappings | None = None, **options: Unpack[o.Check]
) -> Report:
    """Test an ontology, or two and an alignment of them, for logical conflicts."""
    if (target is None) != (alignment is None):
        raise TypeError("check takes one ontology, or two and an alignment")
    outcome = run("check", _given(source=source, target=target, alignment=alignment), {**options, "json": True})
    return report_of(json.loads(outcome.output), outcome.notes)


def merge(
    source: o.Data,
    target: o.Data,
    alignment: o.Mappings | None = None,
    *,
    format: Literal["rdfxml", "turtle"] = "rdfxml",
    **options: Unpack[o.Merge],
) -> MergedOntology:
    """Return one ontology with both inputs and each correspondence as an axiom. Without an alignment, align first."""
    if "output" in options:
        raise TypeError("unexpected option 'output': call write on the result")
    outcome = run("merge", _given(source=source, target=target, alignment=alignment), {**options, "format": format})
    return MergedOntology(outcome.output, format, outcome.notes)


def explain(
    source: o.Data, target: o.Data, first: str, second: str | None = None, **options: Unpack[o.Matching]
) -> list[Explanation]:
    """Say why the pair of two entities is in the alignment, or is not. Name each by its IRI, local name or label.

    With one entity, explain each pair that it is in, or else its best candidate.
    """
    names = [first] if second is None else [first, second]
    outcome = run("explain", {"source": source, "target": target}, {**options, "json": True}, *names)
    return Explanations(map(explanation_of, json.loads(outcome.output)))


def evaluate(alignment: o.Mappings, reference: o.Mappings, **options: Unpack[o.Evaluate]) -> Evaluation:
    """Score an alignment against a reference."""
    if "at_least" in options:
        raise TypeError("unexpected option 'at_least': compare the result's f1")
    everything = {"json": True, "errors": True, "curve": True}
    outcome = run("eval", {"alignment": alignment, "reference": reference}, {**options, **everything})
    return evaluation_of(json.loads(outcome.output))


def _given(**inputs: object) -> dict[str, object]:
    return {role: value for role, value in inputs.items() if value is not None}
