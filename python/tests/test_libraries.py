"""Objects of rdflib, pandas and sssom-py, as inputs and as results."""

import pytest
from conftest import AGENCY, CLINIC, ROOT, need, pairs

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


@pytest.fixture
def tables():
    pandas = need("pandas")
    return [pandas.read_csv(ROOT / "testdata/tutorial" / name) for name in ("shop.csv", "catalogue.csv")]


def links(alignment):
    return {(c.source.id, c.target.id) for c in alignment if c.source.kind == "individual"}


def test_frames_align_as_their_files_do(tables):
    found = iliads.align(*tables)
    assert links(found) == links(
        iliads.align(ROOT / "testdata/tutorial/shop.csv", ROOT / "testdata/tutorial/catalogue.csv")
    )
    assert found.to_pandas().set_index("source_id").target_id["S-101"] == "7734"
    assert iliads.evaluate(found.to_pandas(), found).f1 == 1
    assert ("S-105", "3058") in links(iliads.link(*tables))
    shuffled = tables[0].sample(frac=1, random_state=1)
    assert links(iliads.align(shuffled, tables[1].set_index("item_id"))) == links(found)


def test_a_named_index_gives_the_ids(tables):
    shop, catalogue = (table.iloc[:, 1:].rename_axis("id") for table in tables)
    assert ("0", "1") in links(iliads.align(shop, catalogue))


def test_a_series_is_a_term_list():
    pandas = need("pandas")
    terms = pandas.Series(["viral infection", None, 'food, "poisoning"', "hay\nfever"])
    found = iliads.align(terms, CLINIC, relations="equivalence")
    assert pairs(found) == {"viral infection = ViralInfection", 'food, "poisoning" = FoodPoisoning'}


def test_gaps_do_not_turn_integers_into_decimals(tables):
    catalogue = tables[1].copy()
    catalogue.loc[8, "item_id"] = None
    assert ("S-101", "7734") in links(iliads.align(tables[0], catalogue, id_column=("sku", "item_id")))


def test_dedupe(tables):
    pandas = need("pandas")
    twice = pandas.concat([tables[0], tables[0].iloc[[4]].assign(sku="S-999")])
    likeliest = max(iliads.dedupe(twice), key=lambda c: c.confidence)
    assert {likeliest.source.id, likeliest.target.id} == {"S-105", "S-999"}


def test_a_mapping_file_stays_whole(tmp_path):
    (tmp_path / "in.sssom.tsv").write_text(
        "#curie_map:\n#  c: http://example.org/clinic#\n#  a: http://example.org/agency#\n"
        "#license: https://example.org/licence\n"
        "subject_id\tpredicate_id\tobject_id\tmapping_justification\tcomment\n"
        "c:Person\tskos:closeMatch\ta:Person\tsemapv:ManualMappingCuration\tasked twice\n"
        "c:Physician\tskos:exactMatch\ta:Doctor\tsemapv:ManualMappingCuration\tleft out\n"
    )
    close = iliads.repair(CLINIC, AGENCY, tmp_path / "in.sssom.tsv").filter(lambda c: c.relation.endswith("closeMatch"))
    close.write(tmp_path / "out.sssom.tsv")
    written = (tmp_path / "out.sssom.tsv").read_text()
    assert all(kept in written for kept in ("skos:closeMatch", "asked twice", "https://example.org/licence"))
    assert "left out" not in written


def test_candidates_say_which_are_accepted(result):
    need("pandas")
    candidates = iliads.align(CLINIC, AGENCY, candidates=5)
    assert pairs(c for c in candidates if c.accepted) == pairs(result)
    cultures = candidates.to_pandas().query("source_label == target_label == 'Culture'")
    assert list(cultures.accepted) == [False]
