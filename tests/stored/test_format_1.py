"""Files that users stored in format 1. They must open for ever: never regenerate them."""

from pathlib import Path

import pytest
import spacy
from spacy.tokens import DocBin

STORED = Path(__file__).parent / "format-1"


def check(doc):
    assert [token.tag_ for token in doc] == ["nveng", "sfg3eþ", "nhfog", "."]
    assert [token.lemma_ for token in doc] == ["kona", "glorpa", "snapp", "."]
    assert (doc[0].norm_, doc[0]._.norm_origin) == ("Konan", "user")
    assert ("nhfog", "snapp", "user") in doc[2]._.analyses
    assert doc[1]._.confidence > 0.5
    functions = [(span.id_, span._.verb.text) for span in doc.spans["functions"]]
    assert functions == [("SUBJ>", "glorpaði"), ("OBJ<", "glorpaði")]


def test_a_saved_pipeline_with_its_users_files():
    nlp = spacy.load(STORED / "pipeline")
    check(nlp("Qvinnan glorpaði snöppin."))
    assert nlp("Hún sá bók.")[2].tag_ == "nveþ"


@pytest.mark.parametrize("method", ["hybrid", "vote"])
def test_every_model_in_it(method):
    nlp = spacy.load(STORED / "pipeline", config={"components.icenlp_tagger.method": method})
    assert [token.tag_ for token in nlp("Bókin er á borðinu.")][2:4] == ["aþ", "nheþg"]


def test_a_docbin(nlp):
    (doc,) = DocBin().from_disk(STORED / "docs.spacy").get_docs(nlp.vocab)
    check(doc)
