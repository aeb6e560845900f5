import pytest

from spacy_icenlp.morphy.inflection import inflection_guesses
from spacy_icenlp.morphy.umlaut import with_u_umlaut, without_u_umlaut
from spacy_icenlp.morphy.user.learner import Model
from spacy_icenlp.morphy.user.models import bin_words


@pytest.mark.parametrize(
    ("plain", "changed"),
    [
        ("gat", "göt"),
        ("fjall", "fjöll"),
        ("kallað", "kölluð"),
        ("haug", "haug"),
        ("hest", "hest"),
        ("þa", "þa"),
        ("", ""),
    ],
)
def test_u_umlaut_is_made_and_undone(plain, changed):
    assert (with_u_umlaut(plain), without_u_umlaut(changed)) == (changed, plain)


@pytest.mark.parametrize(
    ("lemma", "form"), [("gnarfaður", "gnörfuðum"), ("gnarjaður", "gnörjuðum")]
)
def test_the_analyser_undoes_what_a_paradigm_makes(lemma, form):
    (model,) = bin_words("fagnaður")
    assert Model(model.lemma, model.forms).inflect(lemma)["nkfþ"] == [form]
    assert (lemma, ("nkfþ",)) in inflection_guesses(form)
