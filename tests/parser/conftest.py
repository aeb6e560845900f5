import pytest
import spacy
from spacy.tokens import Doc

import spacy_icenlp.parser.component  # noqa: F401


@pytest.fixture(scope="session")
def parsing():
    """A pipeline with the parser alone."""
    nlp = spacy.blank("is")
    nlp.add_pipe("icenlp_parser")
    return nlp


@pytest.fixture(scope="session")
def parse(parsing):
    """Parses `word/tag word/tag …`; a bare word is its own tag."""

    def run(text, nlp=parsing):
        pairs = [item.split("/") if "/" in item else [item, item] for item in text.split(" ")]
        words, tags = map(list, zip(*pairs, strict=True))
        return nlp(Doc(nlp.vocab, words=words, tags=tags))

    return run


@pytest.fixture(scope="session")
def labelled():
    def spans(doc, key):
        return [(span.id_ or span.label_, span.text) for span in doc.spans[key]]

    return spans
