import pytest
import spacy

from spacy_icenlp.common.brackets import Bracket
from spacy_icenlp.formats.docs import token_bounds
from spacy_icenlp.formats.reading import InputFormat, read_items
from spacy_icenlp.formats.sentence import Origin, Sentence


@pytest.fixture(scope="session")
def splitter():
    """Only the tokenizer and the sentencizer."""
    import spacy_icenlp.tokenizer.component  # noqa: F401

    nlp = spacy.blank("is", config={"nlp": {"tokenizer": {"@tokenizers": "icenlp.Tokenizer.v1"}}})
    nlp.add_pipe("icenlp_sentencizer")
    return nlp


@pytest.fixture(scope="session")
def read(splitter):
    def read(text, form, piece_length=1000):
        pieces = [text[at : at + piece_length] for at in range(0, len(text), piece_length)]
        segment = lambda window: token_bounds(splitter(window))  # noqa: E731
        return list(read_items(pieces, InputFormat(form), "in.txt", "name", segment))

    return read


@pytest.fixture
def sentence():
    return Sentence(
        ["Ek", "gekk", "í", "bæinn", "."],
        spaces=[" ", " ", "\n", "", " "],
        tags=["fp1en", "sfg1eþ", "ao", "nkeog", "."],
        lemmas=["ég", "ganga", "í", "bær", "."],
        norms=["Ég", "", "", "", ""],
        pos=["PRON", "VERB", "ADP", "NOUN", "PUNCT"],
        feats=["Case=Nom|Person=1", "Tense=Past", "", "Case=Acc", ""],
        phrases=[
            Bracket("NP", 0, 1),
            Bracket("VP", 1, 2),
            Bracket("PP", 2, 4),
            Bracket("NP", 3, 4),
        ],
        functions=[Bracket("SUBJ>", 0, 1)],
        origin=Origin(offset=40, document="saga.txt", opens_document=True),
    )
