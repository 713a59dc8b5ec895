"""Objects of rdflib, pandas and sssom-py, as inputs and as results."""

import pytest
from conftest import AGENCY, CLINIC, need, pairs

import iliads


@pytest.fixture(scope="module")
def result():
    return iliads.align(CLINIC, AGENCY)


def test_graphs_align_as_their_files_do(result):
    rdflib = need("rdflib")
    source, target = rdflib.Graph().parse(CLINIC), rdflib.Graph().parse(AGENCY, format="xml")
    assert iliads.align(source, target) == result
    dataset = rdflib.Dataset()
    dataset.graph(rdflib.URIRef("http://example.org/named")).parse(CLINIC)
    assert iliads.align(dataset, target) == result


@pytest.mark.parametrize(
    ("library", "method"), [("rdflib", "to_rdflib"), ("pandas", "to_pandas"), ("sssom", "to_sssom")]
)
def test_a_converted_result_is_still_an_alignment(result, library, method):
    need(library)
    assert iliads.evaluate(getattr(result, method)(), result).f1 == 1


def test_to_pandas(result):
    need("pandas")
    frame = result.to_pandas()
    assert list(frame.confidence) == [c.confidence for c in result]
    assert list(frame.target_label) == [c.target.label for c in result]
    assert list(result[:0].to_pandas().columns) == list(frame.columns)


def test_to_sssom(result):
    need("sssom")
    table = result.to_sssom().df
    assert (table.predicate_id == "skos:exactMatch").sum() == sum(c.relation == "=" for c in result)


def test_labels_stay_text_in_a_notebook(tmp_path):
    label = "<script>alert('violin')</script>"
    for side in "ab":
        (tmp_path / f"{side}.ttl").write_text(
            f"<http://{side}.example/Violin> a <http://www.w3.org/2002/07/owl#Class> ;"
            f'<http://www.w3.org/2000/01/rdf-schema#label> "{label}" .'
        )
    found = iliads.align(tmp_path / "a.ttl", tmp_path / "b.ttl")
    assert pairs(found) == {f"{label} = {label}"}
    assert "&lt;script&gt;" in found._repr_html_()
    assert "<script>" not in found._repr_html_()
