from functools import cache

import pytest
import spacy


@cache
def _pipeline(spelling):
    nlp = spacy.blank("is", config={"nlp": {"tokenizer": {"@tokenizers": "icenlp.Tokenizer.v1"}}})
    nlp.add_pipe("icenlp_sentencizer")
    nlp.add_pipe("icenlp_normalizer", config={"spelling": spelling})
    return nlp


@pytest.fixture(scope="session")
def pipeline():
    """The stages up to the normaliser, for a spelling. Shared: do not change them."""
    return _pipeline


@pytest.fixture(scope="session")
def norm():
    """A text with each token replaced by its norm."""

    def normalise(spelling, text):
        return "".join(token.norm_ + token.whitespace_ for token in _pipeline(spelling)(text))

    return normalise
