import pytest
import spacy

NAME = "icenlp_dependencies"


@pytest.fixture(scope="package")
def parsing():
    """The shipped pipeline with trees. Shared: do not change it."""
    nlp = spacy.load("spacy_icenlp")
    nlp.enable_pipe(NAME)
    return nlp


@pytest.fixture
def parser(parsing):
    return parsing.get_pipe(NAME)
