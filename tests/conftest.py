import pytest
import spacy


@pytest.fixture(scope="session")
def nlp():
    """The shipped pipeline. Shared by all tests: do not change it."""
    return spacy.load("spacy_icenlp")
