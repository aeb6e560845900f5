import spacy
from hypothesis import example, given, settings
from hypothesis import strategies as st

from spacy_icenlp.tokenizer.lexemes import faster_getters

STOCK = spacy.blank("is").vocab.lex_attr_getters
FASTER = faster_getters(STOCK)


@settings(derandomize=True, max_examples=500, deadline=None)
@given(st.text(min_size=1) | st.text(st.characters(categories=["L"]), min_size=1))
@example("www.example.is")
@example("ÞÓRÐARsonarsonar")
@example("a" * 100)
def test_the_short_cuts_give_spacys_values(text):
    assert {key: getter(text) for key, getter in FASTER.items()} == {
        key: getter(text) for key, getter in STOCK.items()
    }


def test_a_users_own_getter_is_kept():
    assert faster_getters({1: len}) == {1: len}
