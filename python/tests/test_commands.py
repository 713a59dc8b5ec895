import datetime
import re
import subprocess

import pytest
from conftest import AGENCY, CLINIC, need, pairs

import iliads
from iliads import _options

CULTURES = "source,relation,target\nhttp://example.org/clinic#Culture,=,http://example.org/agency#Culture\n"
PERSONS = "http://example.org/clinic#Person,=,http://example.org/agency#Person\n"


@pytest.fixture(scope="module")
def result():
    return iliads.align(CLINIC, AGENCY)


@pytest.fixture
def incoherent(tmp_path):
    path = tmp_path / "theirs.csv"
    path.write_text(CULTURES + PERSONS)
    return path


def test_align_gives_what_the_command_gives(result, binary):
    printed = subprocess.run([binary, "align", CLINIC, AGENCY, "--format=json"], capture_output=True, check=True)
    assert len(result) == printed.stdout.count(b'"relation"')
    (person,) = result.filter(lambda c: c.source.label == "Person" and c.relation == "=")
    assert person.target == iliads.Entity("http://example.org/agency#Person", "Person", "class")
    assert 0.5 < person.confidence <= 1
    assert person.evidence
    assert result[-1] == list(result)[-1]
    assert list(result[1:3]) == list(result)[1:3]
    assert not result.partial


def test_options_become_flags(result):
    found = iliads.align(CLINIC, AGENCY, kinds=["class", "property"], relations="equivalence", threshold=None)
    assert pairs(found) == pairs(result.filter(lambda c: c.source.kind != "individual" and c.relation == "="))
    for timeout in (60, 60.5, "1m", datetime.timedelta(minutes=1)):
        assert iliads.align(CLINIC, AGENCY, timeout=timeout, entailed=False) == result


def test_a_result_serves_as_decisions(result):
    doubtful = result.filter(lambda c: c.confidence < 0.99)[:2]
    assert doubtful
    assert not pairs(doubtful) & pairs(iliads.align(CLINIC, AGENCY, threshold=1))
    assert pairs(doubtful) <= pairs(iliads.align(CLINIC, AGENCY, threshold=1, decisions=doubtful))


@pytest.mark.parametrize("name", ["a.rdf", "a.sssom.tsv", "a.owl", "a.json", "a.json.gz"])
def test_files_read_back(result, tmp_path, name):
    result.write(tmp_path / name)
    assert iliads.evaluate(iliads.read(tmp_path / name), result).f1 == 1


def test_output_writes_the_file_as_well(result, tmp_path):
    assert iliads.align(CLINIC, AGENCY, output=tmp_path / "a.tsv") == result
    assert "skos:exactMatch" in (tmp_path / "a.tsv").read_text()


def test_check_and_repair(incoherent):
    assert iliads.check(CLINIC).coherent is True
    report = iliads.check(CLINIC, AGENCY, incoherent)
    assert (report.consistent, report.coherent) == (True, False)
    assert "http://example.org/clinic#Culture" in report.unsatisfiable
    assert pairs(report.conflicts[0].correspondences) == {"Culture = Culture", "Person = Person"}
    assert report.conflicts[0].axioms[0] in report._repr_html_()

    repaired = iliads.repair(CLINIC, AGENCY, incoherent)
    assert any(note.startswith("removed") for note in repaired.notes)
    assert iliads.check(CLINIC, AGENCY, repaired).coherent is True
    with pytest.raises(TypeError, match="two and an alignment"):
        iliads.check(CLINIC, AGENCY)


def test_check_lists_stale_mappings(tmp_path):
    (tmp_path / "old.csv").write_text(CULTURES.replace("agency#Culture", "agency#Gone"))
    (stale,) = iliads.check(CLINIC, AGENCY, tmp_path / "old.csv").stale
    assert (str(stale.entity), stale.obsolete, stale.successors) == ("Gone", False, ())


def test_explain():
    (accepted,) = iliads.explain(CLINIC, AGENCY, "Person", "Person")
    assert accepted.accepted
    assert accepted.pair.evidence
    explained = iliads.explain(CLINIC, AGENCY, "Culture", "Culture")
    assert not explained[0].accepted
    assert "Culture = Culture" in explained._repr_html_()
    with pytest.raises(iliads.InputError, match="--quiet"):
        iliads.explain(CLINIC, AGENCY, "--quiet")  # a name, not a flag


def test_evaluate(result):
    score = iliads.evaluate(result[2:], result[:-1], source=CLINIC, target=AGENCY)
    assert (score.correct, score.wrong, score.missed) == (len(result) - 3, 1, 2)
    assert score.precision == pytest.approx((len(result) - 3) / (len(result) - 2))
    assert [c.source.iri for c in score.missed_pairs] == [c.source.iri for c in result[:2]]
    assert sum(part.correct for part in score.by_kind.values()) == score.correct
    assert score.curve[min(score.curve)].f1 == score.f1
    need("pandas")
    assert score.to_pandas().loc["all", "missed"] == 2


@pytest.mark.parametrize("syntax", ["rdfxml", "turtle"])
def test_merge(result, tmp_path, syntax):
    merged = iliads.merge(CLINIC, AGENCY, result, format=syntax)
    merged.write(tmp_path / "merged.owl")
    assert iliads.check(tmp_path / "merged.owl").coherent
    rdflib = need("rdflib")
    graph = merged.to_rdflib()
    assert (rdflib.URIRef("http://example.org/clinic#Person"), rdflib.OWL.equivalentClass, None) in graph
    assert (rdflib.URIRef("http://example.org/agency#Cholera"), None, None) in graph


SUITE_FLAGS = _options.Matching.__annotations__.keys() - _options.Evaluate.__annotations__.keys()
# The flags that a function sets itself, or that belong to a form of the command which it does not offer.
OWN_FLAGS = {
    "check": {"fail_on"},
    "merge": {"output", "format"},
    "eval": {"errors", "curve", "at_least", "suite", "review"} | SUITE_FLAGS,
}


@pytest.mark.parametrize(
    ("command", "options"),
    [
        ("align", _options.Align),
        ("link", _options.Link),
        ("dedupe", _options.Dedupe),
        ("check", _options.Check),
        ("repair", _options.Repair),
        ("merge", _options.Merge),
        ("explain", _options.Matching),
        ("eval", _options.Evaluate),
    ],
)
def test_the_typed_options_are_the_flags(binary, command, options):
    usage = subprocess.check_output([binary, command, "--help"], text=True)
    flags = {flag.replace("-", "_") for flag in re.findall(r"^  (?:-\w,|   ) --([\w-]+)", usage, re.MULTILINE)}
    assert set(options.__annotations__) == flags - {"help", "quiet", "json"} - OWN_FLAGS.get(command, set())
