import pytest

from spacy_icenlp.training.readers.draft import Draft
from spacy_icenlp.training.readers.lemmas import Lemmas


def draft(form, tag, lemma, is_checked=True):
    return Draft(form, frozenset({tag}), lemma=lemma, is_lemma_checked=is_checked)


@pytest.mark.parametrize(
    ("rival_count", "is_checked", "expected"),
    [(3, True, "muna"), (20, True, "munu"), (3, False, "munu"), (0, False, "muna")],
)
def test_a_lemma_yields_to_a_commoner_one_sooner_if_unchecked(rival_count, is_checked, expected):
    lemmas = Lemmas([draft("munum", "sfg1fn", "munu")] * rival_count)
    assert lemmas.of(draft("munum", "sfg1fn", "muna", is_checked), "sfg1fn") == expected


def test_a_plural_word_keeps_its_plural_lemma():
    assert Lemmas([]).of(draft("mistökin", "nhfng", "mistak"), "nhfng") == "mistök"
    assert Lemmas([]).of(draft("lagið", "nheng", "lag"), "nheng") == "lag"
    for is_checked in (True, False):
        compound = draft("hundalögum", "nhfþ", "hundalag", is_checked)
        assert Lemmas([]).of(compound, "nhfþ") == "hundalög"


@pytest.mark.parametrize(
    ("common", "word"),
    [
        (("hefur", "sfg3en", "hafa"), ("hefst", "sfm3en", "hefja")),
        (("átti", "sfg3eþ", "eiga"), ("eigna", "nvfe", "eign")),
    ],
)
def test_a_lemma_does_not_yield_to_one_that_is_common_in_other_forms(common, word):
    assert Lemmas([draft(*common)] * 100).of(draft(*word), word[1]) == word[2]


def test_a_name_gets_a_lemma_that_the_dictionary_has():
    lemmas = Lemmas([draft("Sveinn", "nken-s", "Sveinn", is_checked=False)])
    assert lemmas.of(draft("Sveins", "nkee-s", "Sveins", False), "nkee-s") == "Sveinn"
    assert lemmas.of(draft("Samtaka", "nhfe-s", "Samtak", False), "nhfe-s") == "Samtök"


def test_a_foreign_name_loses_a_genitive_ending_that_is_not_its_own():
    lemmas = Lemmas([draft(name, "nken-s", name) for name in ("Zwick", "Zwack", "Zwacks")])
    assert lemmas.of(draft("Zwicks", "nkee-s", "Zwicks", False), "nkee-s") == "Zwick"
    assert lemmas.of(draft("Zwacks", "nkee-s", "Zwacks", False), "nkee-s") == "Zwacks"
