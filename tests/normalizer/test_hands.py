"""What scribes do, and print before 1974. None of these sentences is from a manuscript."""

import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from spacy.tokens import Doc

from spacy_icenlp.normalizer.component import Normalizer
from spacy_icenlp.normalizer.numerals import numeral_value
from spacy_icenlp.normalizer.rules import load_rules
from spacy_icenlp.normalizer.skeleton import skeleton


@pytest.mark.parametrize(
    ("old", "modern"),
    [
        ("þeír ríþo tíl þíngſ meþ lítíþ líþ", "þeir riðu til þings með lítið lið"),
        ("hón vár þá héima", "hún var þá heima"),
        ("ɴu gecc haɴ uᴘ oc hio haɴ", "nú gekk hann upp og hjó hann"),
        ("\ueee0llir meɴ foro \ue73at or h\ue7d3llinni", "Allir menn fóru út úr höllinni"),
        ("haṅ ſeṅdi oꜱ ſueꝛþ", "hann sendi oss sverð"),
        ("þa mællti .konungr. við .iiij. menn", "þá mælti konungur við 4 menn"),
        ("þeir ſatu iſkalanum", "þeir sátu í skálanum"),
        ("hann fell⸌di⸍ k[onung]inn", "hann felldi konunginn"),
        ("þa reið þorgeirr til noregſ meþ aſdiſi", "þá reið Þorgeir til Noregs með Ásdísi"),
    ],
)
def test_habits_of_scribes(norm, old, modern):
    assert norm("manuscript", old) == modern


def test_neighbours_tell_a_name_from_a_word(norm):
    assert norm("manuscript", "þa mællti ſteinn við þorð") == "þá mælti Steinn við Þórð"
    assert norm("manuscript", "þar la mikill ſteinn") == "þar lá mikill steinn"


def test_only_a_manuscripts_names_get_a_capital(pipeline):
    (name,) = pipeline("manuscript")("þorsteinn")
    assert (name.norm_, name._.norm_origin) == ("Þorsteinn", "name")
    assert pipeline("old-norse")("þorsteinn")[0].norm_ == "þorsteinn"


def test_a_sentence_in_a_late_hand_follows_its_editors(norm):
    assert norm("manuscript", "hann ſvaraði vel oc ſcoruliga").endswith("skörulega")
    assert norm("manuscript", "enn kongur suarar þaa suo miog fagurliga").endswith("fagurliga")


@pytest.mark.parametrize(
    ("spelling", "token", "modern"),
    [
        ("manuscript", "kaup maðr", "kaupmaður"),
        ("manuscript", "þui at", "því að"),
        ("manuscript", "i moti", "í móti"),
        ("old-norse", "þó at", "þó að"),
        ("old-norse", "Ólafr konungr", "Ólafur konungur"),
    ],
)
def test_an_editors_token_with_a_space(pipeline, spelling, token, modern):
    nlp = pipeline(spelling)
    assert nlp(Doc(nlp.vocab, [token]))[0].norm_ == modern


@pytest.mark.parametrize(
    ("old", "value"),
    [(".ij.", 2), ("xiiij", 14), (".xl.", 40), (".víí.", 7), (".c.", 100), ("ccc", 300)]
    + [(word, None) for word in ("vil", "mil", "li", "lid", "i", ".m.", "...", ".vv.", "")],
)
def test_numerals(old, value):
    assert numeral_value(old) == value


def test_forms_of_one_word_share_a_skeleton():
    fold = load_rules("manuscript").letters.fold
    assert len({skeleton(fold(old)) for old in ("ſꜹgðo", "sogdv", "sögðu", "ſǫgþo")}) == 1
    assert skeleton("sagði") != skeleton("sögðu")


def test_an_edition_keeps_the_letters_of_a_foreign_name():
    assert load_rules("old-norse").letters.fold("Müllers hǫ\u0301r") == "müllers hár"


@pytest.mark.parametrize(
    ("old", "modern"),
    [
        (
            "Konúngr gekk híngað og dvaldi leingi hjá únglíngunum í vetr.",
            "Konungur gekk hingað og dvaldi lengi hjá unglingunum í vetur.",
        ),
        (
            "Alþíngismaðrinn saung opt, en viðskiftin geingu illa.",
            "Alþingismaðurinn söng oft, en viðskiptin gengu illa.",
        ),
        ("Hann siálfur verdur ad koma firir jól.", "Hann sjálfur verður að koma fyrir jól."),
    ],
)
def test_print_of_the_19th_century(norm, old, modern):
    assert norm("pre-1974", old) == modern


def test_print_leaves_modern_words_and_foreign_names(norm):
    text = "Gift kona neytti matar af lyst með Brendan, Danny og Verdi og sá kóng með heift."
    assert norm("pre-1974", text) == text


def test_threads_may_share_a_normaliser(pipeline):
    nlp = pipeline("manuscript")
    texts = [f"þa ſendi {a}{b} meɴ til {b}{a}ſ" for a in ("ſtein", "ulf", "biorn") for b in "aiuro"]

    def norms(normalizer, text):
        return [token.norm_ for token in normalizer(nlp.make_doc(text))]

    expected = [norms(nlp.get_pipe("icenlp_normalizer"), text) for text in texts * 4]
    cold, interval = Normalizer("cold", "manuscript", None), sys.getswitchinterval()
    assert cold.engine
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(4) as pool:
            assert list(pool.map(norms, [cold] * len(expected), texts * 4)) == expected
    finally:
        sys.setswitchinterval(interval)
