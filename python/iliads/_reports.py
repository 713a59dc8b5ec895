"""The results of check, explain, evaluate and merge."""

from __future__ import annotations

import os
from dataclasses import asdict, astuple, dataclass, field, fields
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ._alignment import Correspondence, Entity, correspondence_of, entity_of
from ._display import SHOWN_ROWS, html_table

if TYPE_CHECKING:
    import pandas
    import rdflib


@dataclass(frozen=True)
class Conflict:
    """A contradiction, or classes that can have no members, with the axioms and correspondences that cause it."""

    summary: str
    unsatisfiable: tuple[str, ...]
    axioms: tuple[str, ...]
    correspondences: tuple[Correspondence, ...]


@dataclass(frozen=True)
class StaleMapping:
    """A pair with an end that is obsolete, or else missing, and what the ontology names in its place."""

    pair: Correspondence
    entity: Entity
    obsolete: bool
    successors: tuple[Entity, ...]


@dataclass(frozen=True)
class Report:
    """What check found. Undecided says, a sentence each, why there may be more conflicts."""

    consistent: bool | None
    unsatisfiable: tuple[str, ...]
    conflicts: tuple[Conflict, ...]
    undecided: tuple[str, ...]
    stale: tuple[StaleMapping, ...]
    notes: tuple[str, ...]

    @property
    def coherent(self) -> bool | None:
        """Whether there is no conflict; None if none was found but not everything was decided."""
        if self.conflicts:
            return False
        return None if self.undecided else True

    def to_pandas(self) -> pandas.DataFrame:
        """Return a frame with a row for each conflict."""
        import pandas

        return pandas.DataFrame([vars(c) for c in self.conflicts], columns=[f.name for f in fields(Conflict)])

    def _repr_html_(self) -> str:
        verdict = {True: "Coherent", False: f"Conflicts: {len(self.conflicts):,}", None: "No conflict found"}
        rows = [(c.summary, "; ".join(c.axioms)) for c in self.conflicts[:SHOWN_ROWS]]
        return html_table(verdict[self.coherent], ["conflict", "axioms"], rows, self.undecided + self.notes)


def report_of(report: dict[str, Any], notes: tuple[str, ...]) -> Report:
    """Read the output of check --json."""
    conflicts = tuple(
        Conflict(c["summary"], tuple(c["unsatisfiable"]), tuple(c["axioms"]), _pairs(c, "correspondences"))
        for c in report["conflicts"]
    )
    unsatisfiable, undecided = tuple(report["unsatisfiable"]), tuple(report["undecided"])
    stale = tuple(map(_stale_of, report.get("stale", ())))
    return Report(report["consistent"], unsatisfiable, conflicts, undecided, stale, notes)


def _stale_of(s: dict[str, Any]) -> StaleMapping:
    successors = tuple(map(entity_of, s["successors"] or ()))
    return StaleMapping(correspondence_of(s["correspondence"]), entity_of(s["entity"]), s["obsolete"], successors)


def _pairs(document: dict[str, Any], key: str) -> tuple[Correspondence, ...]:
    return tuple(map(correspondence_of, document.get(key) or ()))


@dataclass(frozen=True)
class Explanation:
    """Why a pair is in the alignment, or is not. Axioms holds the conflict of a pair that the reasoner vetoed."""

    pair: Correspondence
    accepted: bool
    reason: str
    axioms: tuple[str, ...]
    rivals: tuple[Explanation, ...]

    def to_pandas(self) -> pandas.DataFrame:
        """Return a frame with a row for each piece of evidence."""
        import pandas

        return pandas.DataFrame([asdict(e) for e in self.pair.evidence])

    def _repr_html_(self) -> str:
        rows = [(e.source, e.weight, e.score, e.detail) for e in self.pair.evidence]
        notes = [*self.axioms, *(f"rival {r.pair}: {r.reason}" for r in self.rivals)]
        return html_table(f"{self.pair}: {self.reason}", ["evidence", "weight", "score", "detail"], rows, notes)


class Explanations(list[Explanation]):
    """A list that a notebook shows as its members."""

    def _repr_html_(self) -> str:
        return "".join(e._repr_html_() for e in self) or "<p>No candidate</p>"


def explanation_of(e: dict[str, Any]) -> Explanation:
    """Read one entry of explain --json."""
    rivals = tuple(map(explanation_of, e.get("rivals") or ()))
    return Explanation(correspondence_of(e), e["accepted"], e["reason"], tuple(e.get("axioms") or ()), rivals)


@dataclass(frozen=True)
class Score:
    """The counts of a comparison with a reference, and the measures that follow from them."""

    precision: float
    recall: float
    f1: float
    accuracy: float
    correct: int
    wrong: int
    missed: int


@dataclass(frozen=True)
class Evaluation(Score):
    """The score of a whole alignment, with its parts and its errors. Its curve has the score at each threshold."""

    by_kind: dict[str, Score] = field(repr=False)
    by_relation: dict[str, Score] = field(repr=False)
    curve: dict[float, Score] = field(repr=False)
    wrong_pairs: tuple[Correspondence, ...] = field(repr=False)
    missed_pairs: tuple[Correspondence, ...] = field(repr=False)

    def to_pandas(self) -> pandas.DataFrame:
        """Return a frame with a row for all pairs, for each kind and for each relation."""
        import pandas

        return pandas.DataFrame(self._rows(), columns=["pairs", *_MEASURES]).set_index("pairs")

    def _rows(self) -> list[tuple[object, ...]]:
        parts = {**self.by_kind, **self.by_relation}
        whole = ("all", *(getattr(self, name) for name in _MEASURES))
        return [whole, *((name, *astuple(score)) for name, score in parts.items())]

    def _repr_html_(self) -> str:
        return html_table(f"F1 {self.f1:.3f}", ["", *_MEASURES], self._rows())


_MEASURES = [f.name for f in fields(Score)]


def evaluation_of(report: dict[str, Any]) -> Evaluation:
    """Read the output of eval --json --errors --curve."""

    def measures(score: dict[str, Any]) -> dict[str, Any]:
        return {f.name: float(score[f.name]) if f.type == "float" else score[f.name] for f in fields(Score)}

    return Evaluation(
        **measures(report),
        by_kind={name: Score(**measures(score)) for name, score in report["by_kind"].items()},
        by_relation={name: Score(**measures(score)) for name, score in report["by_relation"].items()},
        curve={point["threshold"]: Score(**measures(point)) for point in report.get("curve", ())},
        wrong_pairs=_pairs(report, "wrong_pairs"),
        missed_pairs=_pairs(report, "missed_pairs"),
    )


@dataclass(frozen=True)
class MergedOntology:
    """The integrated ontology, as a document in RDF/XML or Turtle."""

    data: bytes = field(repr=False)
    format: str
    notes: tuple[str, ...]

    def to_rdflib(self) -> rdflib.Graph:
        """Return the ontology's triples."""
        import rdflib

        return rdflib.Graph().parse(data=self.data, format="turtle" if self.format == "turtle" else "xml")

    def write(self, path: str | os.PathLike[str]) -> None:
        """Write the document as it is."""
        Path(path).write_bytes(self.data)
