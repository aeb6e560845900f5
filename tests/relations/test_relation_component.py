import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest
import spacy
from spacy.tokens import Doc, DocBin

from spacy_icenlp.parser import realign
from spacy_icenlp.relations.component import KINDS, make_relations
from spacy_icenlp.relations.stored import RELATIONS_KEY, Pair, store

TEXT = "Ég hitti Önnu Jónsdóttur, formann félagsins. Hún selur beitta hnífa, gaffla og skeiðar."
RELATIONS = [
    "role(Anna Jónsdóttir, formaður)",
    "genitive(formaður, félag)",
    "attribute(beittur, hnífur)",
    "coordination(hnífur, gaffall)",
    "coordination(hnífur, skeið)",
    "coordination(gaffall, skeið)",
]
HAS = 'format 2\nrule with kind=has\n  match {first: [NP]} "með" {second: [NP]}\n'


def shown(doc):
    return list(map(repr, doc._.relations))


def merge(doc, start, end):
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[start:end])


@pytest.fixture
def extractor(nlp):
    return make_relations(nlp, "icenlp_relations", None, None)


def test_it_ships_disabled(nlp):
    assert "icenlp_relations" in nlp.disabled
    assert nlp(TEXT)._.relations == []
    assert nlp.get_pipe("icenlp_relations").labels == KINDS


def test_relations_are_in_the_order_of_the_text_and_name_their_rule(annotate, extractor):
    doc = annotate(TEXT)
    assert shown(doc) == shown(extractor(doc)) == RELATIONS
    assert [relation.rule for relation in doc._.relations[:2]] == [
        "name-and-role",
        "noun-and-genitive",
    ]


@pytest.mark.parametrize("text", ["", " \n", ".", "og"])
def test_a_text_may_have_none(annotate, text):
    assert annotate(text)._.relations == []


def test_it_says_what_it_lacks(nlp, extractor):
    with pytest.raises(ValueError, match="needs tags"):
        extractor(nlp.make_doc(TEXT))
    with pytest.raises(ValueError, match="icenlp_parser"):
        extractor(nlp(TEXT, disable=["icenlp_parser"]))


def test_given_tags_need_no_lemmas(nlp, extractor):
    doc = Doc(nlp.vocab, words=["þak", "hússins"], tags=["nhen", "nheeg"])
    assert shown(extractor(nlp.get_pipe("icenlp_parser")(doc))) == ["genitive(þak, hús)"]


def test_they_survive_storing_and_copying(annotate):
    doc, vocab = annotate(TEXT), spacy.blank("is").vocab
    (stored,) = DocBin().from_bytes(DocBin(docs=[doc]).to_bytes()).get_docs(vocab)
    assert shown(stored) == shown(doc.copy()) == RELATIONS
    assert shown(Doc(spacy.blank("is").vocab).from_json(doc.to_json())) == RELATIONS
    assert shown(Doc.from_docs([doc, doc])) == 2 * RELATIONS


def test_a_newer_format_is_refused(annotate):
    doc = annotate(TEXT)
    doc.spans["icenlp_relations_2"] = doc.spans.pop(RELATIONS_KEY)
    with pytest.raises(ValueError, match="format 2; upgrade"):
        shown(doc)


@pytest.mark.parametrize("after", [lambda doc: doc, realign])
def test_they_survive_a_merge(annotate, after):
    doc = annotate(TEXT)
    merge(doc, 2, 4)
    assert shown(after(doc)) == RELATIONS
    assert doc._.relations[0].first.text == "Önnu Jónsdóttur"
    # Those within the new token are gone, and the two that lead out of it are one.
    merge(doc, 9, 13)
    kinds = [relation.kind for relation in after(doc)._.relations]
    assert kinds == ["role", "genitive", "coordination"]
    assert doc._.relations[-1].second.text == "skeiðar"


def test_they_survive_a_split(annotate):
    doc = annotate(TEXT)
    with doc.retokenize() as retokenizer:
        retokenizer.split(doc[1], ["hit", "ti"], heads=[doc[0], doc[0]])
    assert shown(doc) == RELATIONS


def test_tokens_may_be_merged_before_it_runs(nlp, extractor):
    doc = nlp(TEXT)
    merge(doc, 2, 4)
    assert shown(extractor(doc)) == RELATIONS


def test_threads_may_share_it(nlp, extractor):
    docs = [nlp("Já. " * number + TEXT) for number in range(16)]
    with ThreadPoolExecutor(4) as pool:
        assert [shown(doc) for doc in pool.map(extractor, docs)] == [RELATIONS] * 16


def test_own_rules_are_saved_and_reach_other_processes(tmp_path):
    path = tmp_path / "has.rules"
    path.write_text(HAS, "utf-8")
    nlp = spacy.load("spacy_icenlp", exclude=["icenlp_relations"])
    extractor = nlp.add_pipe("icenlp_relations", config={"extra_rules": str(path)})
    assert extractor.labels[-1] == "has"
    saved = extractor.to_bytes()
    path.unlink()
    text, expected = "Hús með garði er selt.", ["has(hús, garður)"]
    assert [shown(doc) for doc in nlp.pipe([text] * 2, n_process=2, batch_size=1)] == [expected] * 2
    restored = make_relations(nlp, "icenlp_relations", None, None).from_bytes(saved)
    for copy in restored, pickle.loads(pickle.dumps(extractor)):
        assert shown(copy(nlp(text, disable=["icenlp_relations"]))) == expected


def test_a_rule_named_as_its_kind_survives_realigning(nlp):
    doc = nlp("Þak hússins lekur.")
    store(doc, [Pair((0, 1, False), (1, 2, False), "has", "has")])
    merge(doc, 0, 2)
    assert realign(doc)._.relations == []
