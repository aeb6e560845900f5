import random
import textwrap
import unicodedata

import pytest

from spacy_icenlp.common.errors import InputError
from spacy_icenlp.formats import limits
from spacy_icenlp.formats import text as text_format
from spacy_icenlp.formats.docs import doc_sentences

SENTENCES = [
    "Hinn 3. maí kom dr. Anna heim.",
    "Hún keypti epli, perur o.s.frv.",
    "Það gerðist árið 1998.",
    "„Ertu viss?“ spurði Jón J. Björnsson.",
    "Þau biðu í 5 mín. og fóru svo!",
]


@pytest.fixture(autouse=True)
def short_passages(monkeypatch):
    monkeypatch.setattr(text_format, "PASSAGE_LENGTH", 1500)


def places(sentences):
    return [(s.words, s.origin.offset, s.origin.line) for s in sentences]


@pytest.mark.parametrize("layout", ["one line", "wrapped", "lines", "paragraphs"])
def test_cutting_changes_no_token_or_sentence(read, splitter, layout):
    sentences = random.Random(0).choices(SENTENCES, k=500)
    text = {"lines": "\n", "paragraphs": "\n\n"}.get(layout, " ").join(sentences)
    text = textwrap.fill(text, 70) if layout == "wrapped" else text
    passages = read(unicodedata.normalize("NFD", text), "text", piece_length=37)
    assert "".join(passage.text for passage in passages) == text
    assert max(len(passage.text) for passage in passages) < 3000
    pieces = [s for p in passages for s in doc_sentences(splitter(p.text), p.origin)]
    assert places(pieces) == places(doc_sentences(splitter(text)))


def test_a_sentence_is_never_cut(read):
    text = "Já. " + "orð og " * 2000 + "orð. Nei. " * 200
    assert "orð og " * 2000 in read(text, "text")[0].text


def test_an_endless_sentence_is_refused(read):
    with pytest.raises(InputError, match=":3: a sentence is longer than the limit of 2,000,000"):
        read("Já.\nNei.\n" + "orð " * limits.MAX_SENTENCE_LENGTH, "text", piece_length=60_000)


def test_an_endless_token_is_refused(read):
    with pytest.raises(InputError, match=":2: a token is longer than the limit of 100,000"):
        read("Já.\n" + "a" * 100_001 + " nei", "text", piece_length=60_000)
