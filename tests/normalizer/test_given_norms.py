"""Norms that the normaliser did not make, and origins after retokenising."""

import pytest
import spacy
from spacy.tokens import Doc, DocBin

OURS = {"nlp": {"tokenizer": {"@tokenizers": "icenlp.Tokenizer.v1"}}}


def normalizer(spelling, config=OURS):
    nlp = spacy.blank("is", config=config)
    nlp.add_pipe("icenlp_normalizer", config={"spelling": spelling})
    return nlp


def norms(doc):
    return [(token.norm_, token._.norm_origin) for token in doc]


@pytest.mark.parametrize("config", [OURS, {}])
@pytest.mark.parametrize("spelling", ["modern", "old-norse"])
def test_a_special_case_keeps_its_norm(spelling, config):
    nlp = normalizer(spelling, config)
    nlp.tokenizer.add_special_case(
        "ertu", [{"ORTH": "er", "NORM": "ert"}, {"ORTH": "tu", "NORM": "þú"}]
    )
    doc = nlp("„Hvar ertu, er 3. maí?")
    assert [pair for pair in norms(doc) if pair[1] != "unchanged"] == [
        ("ert", "given"),
        ("þú", "given"),
    ]
    assert (doc[0].norm_, doc[1].norm_) == ("„", "Hvar")
    expected = norms(doc)
    assert norms(nlp(doc)) == expected


@pytest.mark.parametrize("word", ["ok", "Ok"])
def test_a_norm_that_looks_like_spacys_own(word):
    nlp = normalizer("old-norse")
    assert nlp(word)[0].norm_.lower() == "og"
    nlp.tokenizer.add_special_case(word, [{"ORTH": word, "NORM": "ok"}])
    assert norms(nlp(word)) == [("ok", "given")]


def test_the_normalisers_own_norms_are_replaced(nlp):
    doc = normalizer("old-norse")("Maðr")
    assert norms(normalizer("modern")(doc.copy())) == [("Maðr", "unchanged")]
    doc[0].tag_ = "nken"
    (stored,) = DocBin(docs=[doc]).get_docs(nlp.vocab)
    assert nlp(stored)[0].norm_ == "Maðr"


def test_origins_after_retokenising_and_copying():
    doc = normalizer("old-norse")("Maðr kom ok settisk")
    assert norms(Doc.from_docs([doc, doc])) == norms(doc) * 2
    assert norms(doc[2:].as_doc(copy_user_data=True)) == norms(doc)[2:]
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[:2])
        retokenizer.split(doc[3], ["setti", "sk"], [(doc[3], 0), (doc[3], 1)])
    assert [origin for _, origin in norms(doc)] == [
        "unchanged",
        "lexicon",
        "unchanged",
        "unchanged",
    ]
