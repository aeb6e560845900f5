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
