import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_icenlp.normalizer.component import SPELLINGS

MODERN = (
    "Nefndin hefur enn ekki rætt þessa frétt við Thomas Weller, sem fór til Chicago í september. "
    "Hún ók bílnum inn í nýja bílskúrinn og hefur ekki verið spurð um þetta brot."
)


@pytest.mark.parametrize(
    ("spelling", "old", "modern"),
    [
        (
            "old-norse",
            "Ek sá, at maðr kom ór skóginum ok settisk hjá dœtrum bónda.",
            "Eg sá, að maður kom úr skóginum og settist hjá dætrum bónda.",
        ),
        (
            "old-norse",
            "Þeir hǫfðu mǫrg vápn ok bǫrðusk lengi eptir þat.",
            "Þeir höfðu mörg vopn og börðust lengi eftir það.",
        ),
        (
            "manuscript",
            "Þa geck kongr vt ok ſa huar skipit la uid landit.",
            "Þá gekk kóngur út og sá hvar skipið lá við landið.",
        ),
        (
            "manuscript",
            "Hann bað ſina menn ꝼaꝛa til ſcipa oc hafþi liþit með ser.",
            "Hann bað sína menn fara til skipa og hafði liðið með sér.",
        ),
        (
            "pre-1974",
            "Jeg hef sjeð að íslenzk verzlun hefur breytzt, og mjer finst það bezt.",
            "Ég hef séð að íslensk verslun hefur breyst, og mér finnst það best.",
        ),
        ("pre-1974", "Jens ók jeppanum og keypti pizzu.", "Jens ók jeppanum og keypti pizzu."),
    ],
)
def test_sentences(norm, spelling, old, modern):
    assert norm(spelling, old) == modern


@pytest.mark.parametrize(
    ("spelling", "old", "modern", "origin"),
    [
        ("old-norse", "hestur", "hestur", "unchanged"),
        ("old-norse", "1262", "1262", "unchanged"),
        ("old-norse", "hu\u0301s", "hús", "unicode"),
        ("old-norse", "ok", "og", "lexicon"),
        ("old-norse", "hǫfn", "höfn", "letters"),
        ("old-norse", "k[onung]r", "konungur", "lexicon"),
        ("old-norse", "gleðjask", "gleðjast", "pattern"),
        ("manuscript", "skialldmeyiar", "skjaldmeyjar", "pattern"),
        ("manuscript", "fiallzhlidinni", "fjallshlíðinni", "pattern"),
        ("manuscript", "hestuum", "hestum", "edit"),
        ("old-norse", "geitahirðishundr", "geitahirðishundur", "compound"),
        ("old-norse", "Hesta-Grímr", "Hesta-Grímur", "compound"),
        ("pre-1974", "verzlunarskólahestur", "verslunarskólahestur", "compound"),
        ("old-norse", "Hrǫðvaldr", "Hröðvaldur", "guess"),
        ("old-norse", "sagðak", "sagði eg", "clitic"),
        ("old-norse", "ætlak", "ætla eg", "clitic"),
        ("old-norse", "áttak", "átti eg", "clitic"),
        ("old-norse", "kann'k", "kann eg", "clitic"),
        ("old-norse", "Veitat", "Veit ekki", "clitic"),
        ("old-norse", "manngi", "enginn", "lexicon"),
    ],
)
def test_each_step_signs_its_result(pipeline, spelling, old, modern, origin):
    (token,) = pipeline(spelling)(old)
    assert (token.norm_, token._.norm_origin) == (modern, origin)


def test_a_participle_is_not_a_negated_verb(norm):
    assert norm("old-norse", "Hann hafði kallat ok munat þat.") == "Hann hafði kallað og munað það."


def test_neighbours_choose_between_readings(norm):
    assert norm("old-norse", "ok kvað at hann væri heima") == "og kvað að hann væri heima"
    assert norm("old-norse", "ok kvað at þeir væri heima") == "og kvað að þeir væru heima"
    assert norm("manuscript", "hann uar meiri enn adrir") == "hann var meiri en aðrir"
    assert norm("manuscript", "hann uar þa enn ungr") == "hann var þá enn ungur"


def test_capitals_are_kept(norm):
    assert norm("old-norse", "maðr Maðr MAÐR Ǫll") == "maður Maður MAÐUR Öll"


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_modern_text_stays(norm, spelling):
    assert norm(spelling, MODERN) == MODERN


def test_old_forms_among_modern_ones_are_still_found(norm):
    assert (
        norm("old-norse", "Það er sagt að maðr kom ok fór.") == "Það er sagt að maður kom og fór."
    )


@pytest.mark.parametrize("spelling", SPELLINGS[1:])
@pytest.mark.parametrize("word", ["xqzzyk", "Qwrtpsdfg", "Москва", "konungr" * 150, "iu" * 500])
def test_a_word_with_no_good_candidate_stays(pipeline, spelling, word):
    (token,) = pipeline(spelling)(word)
    assert (token.norm_, token._.norm_origin) == (word, "unknown")


@pytest.mark.parametrize("spelling", SPELLINGS)
@settings(derandomize=True, deadline=None, max_examples=150)
@given(text=st.text("aiujkrtzÞǫſİß\u0301\u00ad-'[]:. \n\0😀") | st.text())
def test_any_text_is_left_intact_and_has_norms(pipeline, spelling, text):
    doc = pipeline(spelling)(text)
    assert doc.text == text
    for token in doc:
        assert token.norm_
        if token._.norm_origin in ("unchanged", "unknown"):
            assert token.norm_ == token.text
