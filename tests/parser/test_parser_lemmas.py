import pytest
import spacy
from spacy.tokens import Doc

from spacy_icenlp.parser.lemmas import look_up_lemma


@pytest.mark.parametrize(
    ("word", "tag", "lemma"),
    [
        ("var", "sfg3eþ", "vera"),
        ("á", "sfg3en", "eiga"),
        ("á", "aþ", "á"),
        ("gíraffahestunum", "nkfþg", "gíraffahestur"),
        ("lengur", "aam", "lengi"),
        ("Agli", "nkeþ-s", "Egill"),
        ("?", "pl", "?"),
    ],
)
def test_a_missing_lemma_is_the_lemmatisers(word, tag, lemma):
    nlp = spacy.blank("is")
    nlp.add_pipe("icenlp_morphy")
    nlp.add_pipe("icenlp_lemmatizer")
    (token,) = nlp(Doc(nlp.vocab, words=[word], tags=[tag]))
    assert look_up_lemma(word.lower(), tag) == token.lemma_ == lemma


@pytest.mark.parametrize("word", ["", " ", "a\0b", "x" * 5000, "5 000"])
def test_a_token_without_a_tag_is_its_own_lemma(word):
    assert look_up_lemma(word, "x") == word
