import pytest
import spacy

from spacy_icenlp.common.brackets import Bracket
from spacy_icenlp.formats.docs import doc_sentences, token_bounds
from spacy_icenlp.formats.inputfile import InputFile
from spacy_icenlp.formats.reading import read_items, recognise
from spacy_icenlp.formats.registry import INPUT_FORMATS
from spacy_icenlp.formats.sentence import Origin, Sentence


@pytest.fixture(scope="session")
def splitter():
    """Only the tokenizer and the sentencizer."""
    import spacy_icenlp.tokenizer.component  # noqa: F401

    nlp = spacy.blank("is", config={"nlp": {"tokenizer": {"@tokenizers": "icenlp.Tokenizer.v1"}}})
    nlp.add_pipe("icenlp_sentencizer")
    return nlp


@pytest.fixture(scope="session")
def open_file(splitter):
    def open_file(content, source="in.txt", piece_length=1000, **options):
        data = content.encode() if isinstance(content, str) else content
        blocks = [data[at : at + piece_length] for at in range(0, len(data), piece_length)]
        segment = lambda window: token_bounds(splitter(window))  # noqa: E731
        return InputFile(blocks, source, "name", segment, options=options)

    return open_file


@pytest.fixture(scope="session")
def read(open_file):
    def read(text, form, piece_length=1000):
        return list(read_items(open_file(text, "in.txt", piece_length), INPUT_FORMATS[form]))

    return read


@pytest.fixture(scope="session")
def sentences_of(open_file, splitter):
    """The sentences of a file whose format has to be recognised."""

    def sentences_of(content, source="<stdin>", **settings):
        file = open_file(content, source, **settings)
        return [
            sentence
            for item in read_items(file, recognise(file))
            for sentence in (
                [item]
                if isinstance(item, Sentence)
                else doc_sentences(splitter(item.text), item.origin)
            )
        ]

    return sentences_of


@pytest.fixture(scope="session")
def words_of(sentences_of):
    """The same as one string, with spaces between words and ` | ` between sentences."""

    def words_of(*args, **settings):
        sentences = sentences_of(*args, **settings)
        return " | ".join(" ".join(sentence.undivided().words) for sentence in sentences)

    return words_of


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
