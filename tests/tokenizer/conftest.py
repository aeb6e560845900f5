import pytest
import spacy

import spacy_icenlp.tokenizer.component  # noqa: F401


@pytest.fixture(scope="session")
def make_segmenter():
    def make(**settings):
        tokenizer = {"@tokenizers": "icenlp.Tokenizer.v1", **settings}
        nlp = spacy.blank("is", config={"nlp": {"tokenizer": tokenizer}})
        nlp.add_pipe("icenlp_sentencizer")
        return nlp

    return make


@pytest.fixture(scope="session")
def segmenter(make_segmenter):
    return make_segmenter()
