"""Alignments and their parts, as the binary's JSON describes them."""

from __future__ import annotations

import io
import json
import os
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, overload

from ._display import SHOWN_ROWS, html_table
from ._process import run

if TYPE_CHECKING:
    import pandas
    import rdflib
    from sssom.util import MappingSetDataFrame


@dataclass(frozen=True, slots=True)
class Entity:
    """One end of a correspondence. Its kind is class, concept, object property, data property or individual.

    The row of a table has an id, as the table writes it.
    """

    iri: str
    label: str | None = None
    kind: str | None = None
    id: str | None = None

    def __str__(self) -> str:
        return self.label or self.id or re.split("[#/]", self.iri)[-1] or self.iri


@dataclass(frozen=True, slots=True)
class Evidence:
    """One reason for or against a correspondence. The weights add up to the log-odds of its confidence.

    The published profiles have no weights, only a score from 0 to 1.
    """

    source: str
    weight: float
    score: float
    detail: str


@dataclass(frozen=True, slots=True)
class Correspondence:
    """A pair of entities. Its relation is "=", "<" if the source is the narrower, or ">".

    A pair from a mapping file may have another predicate's IRI instead. If candidates were asked for, each has a
    rank, and those that are not in the alignment are not accepted.
    """

    source: Entity
    relation: str
    target: Entity
    confidence: float
    evidence: tuple[Evidence, ...] = ()
    confirmed: bool = False
    rank: int | None = None
    accepted: bool = True

    def __str__(self) -> str:
        return f"{self.source} {self.relation} {self.target}"


def correspondence_of(pair: dict[str, Any]) -> Correspondence:
    """Read a pair of any command's JSON."""
    return Correspondence(
        entity_of(pair["source"]),
        pair.get("predicate") or pair["relation"],
        entity_of(pair["target"]),
        float(pair.get("confidence", 1)),
        tuple(map(_evidence_of, pair.get("evidence") or ())),
        pair.get("confirmed", False),
        pair.get("rank"),
        pair.get("accepted", "order" in pair or "rank" not in pair),
    )


def _evidence_of(e: dict[str, Any]) -> Evidence:
    return Evidence(e["source"], float(e.get("weight", 0)), float(e["score"]), e.get("detail", ""))


def entity_of(entity: dict[str, Any] | str) -> Entity:
    """Read an entity, for which its IRI may stand."""
    if isinstance(entity, str):
        return Entity(entity)
    return Entity(entity["iri"], entity.get("label"), entity.get("kind"), entity.get("id"))


class Alignment(Sequence[Correspondence]):
    """A sequence of correspondences. Get one from align, link, dedupe, repair or read.

    Its notes are the command's summary, such as why a pair was removed. It is partial if the timeout ended the run.
    """

    def __init__(self, document: dict[str, Any], notes: Sequence[str] = (), partial: bool = False) -> None:
        # The document is kept whole, so that what this package does not know is still written back.
        self._document = document
        self._pairs: list[dict[str, Any]] = document["correspondences"]
        self.notes = tuple(notes)
        self.partial = partial

    def __len__(self) -> int:
        return len(self._pairs)

    def __iter__(self) -> Iterator[Correspondence]:
        return map(correspondence_of, self._pairs)

    @overload
    def __getitem__(self, index: int) -> Correspondence: ...
    @overload
    def __getitem__(self, index: slice) -> Alignment: ...
    def __getitem__(self, index: int | slice) -> Correspondence | Alignment:
        return self._with(self._pairs[index]) if isinstance(index, slice) else correspondence_of(self._pairs[index])

    def __eq__(self, other: object) -> bool:
        return list(self) == list(other) if isinstance(other, Alignment) else NotImplemented

    def filter(self, keep: Callable[[Correspondence], object]) -> Alignment:
        """Return the alignment of the correspondences for which keep is true."""
        return self._with([pair for pair in self._pairs if keep(correspondence_of(pair))])

    def _with(self, pairs: list[dict[str, Any]]) -> Alignment:
        return Alignment({**self._document, "correspondences": pairs}, partial=self.partial)

    def to_json(self) -> str:
        """Return the text of a JSON alignment file."""
        return json.dumps(self._document, ensure_ascii=False)

    def to_pandas(self) -> pandas.DataFrame:
        """Return a frame with a row for each correspondence. Any function here takes it back as an alignment."""
        import pandas

        pairs = list(self)
        columns: dict[str, list[Any]] = {
            "source_id": [c.source.id or c.source.iri for c in pairs],
            "source_label": [c.source.label for c in pairs],
            "relation": [c.relation for c in pairs],
            "target_id": [c.target.id or c.target.iri for c in pairs],
            "target_label": [c.target.label for c in pairs],
            "confidence": [c.confidence for c in pairs],
            "kind": [c.source.kind for c in pairs],
            "source_iri": [c.source.iri for c in pairs],
            "target_iri": [c.target.iri for c in pairs],
        }
        if any(c.rank for c in pairs):
            columns |= {"rank": [c.rank for c in pairs], "accepted": [c.accepted for c in pairs]}
        return pandas.DataFrame(columns, dtype=None if pairs else object).astype({"confidence": float})

    def to_rdflib(self) -> rdflib.Graph:
        """Return the bridge ontology: an OWL axiom or a SKOS mapping for each correspondence."""
        import rdflib

        return rdflib.Graph().parse(data=self._convert(format="bridge-turtle"), format="turtle")

    def to_sssom(self) -> MappingSetDataFrame:
        """Return the mapping set as sssom-py holds it."""
        from sssom.parsers import parse_sssom_table

        return parse_sssom_table(io.StringIO(self._convert(format="sssom").decode()), sep="\t")

    def write(self, path: str | os.PathLike[str], format: str | None = None) -> None:
        """Write a file in any of the command's formats; by default the extension decides."""
        self._convert(output=path, format=format)

    def _convert(self, **options: object) -> bytes:
        return run("convert", {"alignment": self}, options).output

    def _heading(self) -> str:
        return f"{len(self):,} correspondence{'s' * (len(self) != 1)}{', partial' * self.partial}"

    def __repr__(self) -> str:
        lines = [f"<Alignment of {self._heading()}>", *(f"  {c}  ({c.confidence:.2f})" for c in self[:SHOWN_ROWS])]
        return "\n".join(lines + ["  ..."] * (len(self) > SHOWN_ROWS))

    def _repr_html_(self) -> str:
        rows = [(c.source, c.relation, c.target, c.confidence, c.source.kind or "") for c in self[:SHOWN_ROWS]]
        caption = self._heading() + f"; the first {SHOWN_ROWS} are shown" * (len(self) > SHOWN_ROWS)
        return html_table(caption, ["source", "", "target", "confidence", "kind"], rows, self.notes[:SHOWN_ROWS])
