import pytest

from spacy_icenlp.common.errors import InputError
from spacy_icenlp.formats import limits
from spacy_icenlp.formats.icenlp import write_bracketed
from spacy_icenlp.formats.sentence import Sentence
from spacy_icenlp.formats.tagged_writer import write_tagged


def test_tagged_text(sentence):
    assert write_tagged(sentence) == "Ek fp1en gekk sfg1eþ í ao bæinn nkeog . .\n"
    assert write_tagged(sentence, by_token=True).startswith("Ek fp1en\ngekk sfg1eþ\n")
    assert write_tagged(Sentence(["10 000"], tags=["ta"])) == "10_000 ta\n"


@pytest.mark.parametrize("by_token", [False, True])
def test_tagged_text_round_trips(read, sentence, by_token):
    text = write_tagged(sentence, by_token=by_token) * 2
    assert [(s.words, s.tags) for s in read(text, "tagged")] == [
        (sentence.words, sentence.tags)
    ] * 2


@pytest.mark.parametrize("by_phrase", [False, True])
@pytest.mark.parametrize("closing_labels", [False, True])
def test_brackets_round_trip(read, sentence, by_phrase, closing_labels):
    text = write_bracketed(sentence, by_phrase=by_phrase, closing_labels=closing_labels)
    _, again = read(text * 2, "brackets")
    for column in ("words", "tags", "phrases", "functions"):
        assert getattr(again, column) == getattr(sentence, column)


def test_a_tagged_token_may_have_a_lemma(read):
    (sentence,) = read("New York\te\tNew York\nsefur sfg3en sofa\naldrei aa <UNKNOWN>\n", "tagged")
    assert sentence.words == ["New York", "sefur", "aldrei"]
    assert sentence.lemmas == ["New York", "sofa", ""]


@pytest.mark.parametrize(
    ("text", "sentences"),
    [
        ("Já\n.\nNei\n\n\nKannski\n", ["Já . Nei", "Kannski"]),
        ("\n„\nJá\n!\n“\nNei\n.\n\n", ["„ Já ! “", "Nei ."]),
        ("Ha\n?\nsagði\nhún\n", ["Ha ? sagði hún"]),
    ],
)
def test_token_lines_end_at_blank_lines_or_else_at_stops(read, text, sentences):
    assert [sentence.text for sentence in read(text, "tokens")] == sentences


def test_sentence_lines_skip_blank_lines(read):
    passages = read("Já. Nei.\n \nKannski", "sentences")
    assert [(p.text, p.origin.line, p.origin.offset) for p in passages] == [
        ("Já. Nei.", 1, 0),
        ("Kannski", 3, 11),
    ]


@pytest.mark.parametrize(
    ("text", "form", "cause"),
    [
        ("Já au . .\nHún svaf sfg3eþ . .\n", "tagged", ":2: .* `Hún` has no tag"),
        ("Hún fpven\nsvaf\n", "tagged", ":2: `svaf` has no tag"),
        ("Hún\nsvaf\tsfg3eþ\n", "tokens", ":2: expected one token"),
        ("a\n" + "b" * 101, "tokens", "a token is longer"),
        ("a\n" + "b" * 101, "sentences", ":2: a token is longer"),
        ("a\n" * 501, "tokens", ":1: a sentence is longer"),
        ("a " * 501, "sentences", ":1: a sentence is longer"),
        ("a e " * 501, "tagged", ":1: a sentence is longer"),
    ],
    ids=range(8),
)
def test_mistakes_are_reported_with_their_line(read, monkeypatch, text, form, cause):
    monkeypatch.setattr(limits, "MAX_TOKEN_LENGTH", 100)
    monkeypatch.setattr(limits, "MAX_SENTENCE_LENGTH", 1000)
    with pytest.raises(InputError, match=cause):
        read(text, form)
