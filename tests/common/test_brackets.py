import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_icenlp.common.brackets import (
    Bracket,
    Bracketed,
    parse_brackets,
    read_brackets,
    write_brackets,
)
from spacy_icenlp.common.errors import InputError

LABELLED = (
    "{*SUBJ> [NP köttur nken NP] {*QUAL [NP Önnu nvee-s NP] *QUAL} *SUBJ>}\n"
    "[VP svaf sfg3eþ VP]\n"
    "[PP í aþ [NP [AP mjúkum lkeþsf AP] stól nkeþ NP] PP]\n"
    ". ."
)
BARE = (
    "{*SUBJ> [NP köttur nken ] {*QUAL [NP Önnu nvee-s ] } } [VP svaf sfg3eþ ] "
    "[PP í aþ [NP [AP mjúkum lkeþsf ] stól nkeþ ] ] . ."
)


def test_both_forms_give_the_same_brackets():
    sentence = parse_brackets(LABELLED)
    assert sentence == parse_brackets(BARE)
    assert sentence.words == ["köttur", "Önnu", "svaf", "í", "mjúkum", "stól", "."]
    assert sentence.functions == [("SUBJ>", 0, 2), ("QUAL", 1, 2)]
    assert sentence.phrases[3:] == [("PP", 3, 6), ("NP", 4, 6), ("AP", 4, 5)]


def test_both_forms_are_written():
    sentence = parse_brackets(BARE)
    assert write_brackets(sentence, by_phrase=True) == LABELLED
    assert write_brackets(sentence, closing_labels=False) == BARE


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        (f"{LABELLED}\n\n\n{LABELLED}\n", [1, 7]),
        (f"{LABELLED} ? ?\n\n{LABELLED}\n\n{LABELLED}", [1, 6, 11]),
        (f"{BARE}\n{BARE}\n\n[InjP já au ]", [1, 2, 4]),
    ],
)
def test_the_layout_of_a_file_is_recognised(text, lines):
    assert [sentence.line for sentence in read_brackets(text.split("\n"))] == lines


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[NP hús nhen", r":1: `\[NP` is never closed"),
        ("\n[NP hús nhen PP]", r":2: `\[NP` is closed by `PP\]`"),
        ("hús nhen }", "closes nothing"),
        ("[NP hús NP]", "`hús` has no tag"),
        ("[NP ]", "has no words"),
    ],
)
def test_mistakes_are_reported_with_their_line(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_brackets(text)


@settings(derandomize=True, deadline=None)
@given(st.lists(st.text("[]{}*\\NP>a", min_size=1, max_size=4), min_size=1), st.booleans())
def test_words_that_look_like_brackets_come_back(words, closing_labels):
    sentence = Bracketed(words, words, [Bracket("NP", 0, len(words))], [Bracket("OBJ", 0, 1)])
    assert parse_brackets(write_brackets(sentence, closing_labels=closing_labels)) == sentence
