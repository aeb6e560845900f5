"""Names and verb forms that no lexicon lists as they are typed."""

import pytest

from spacy_icenlp.morphy.analyzer import Analyzer
from spacy_icenlp.morphy.inflection import inflection_guesses
from spacy_icenlp.training.corpus import Text, Word
from spacy_icenlp.training.lexicon import count_lexicon
from spacy_icenlp.training.usage import lemma_frequencies


def analyzer_of(words, user_words=None):
    return Analyzer(count_lexicon([Text("own", True, [words])]), user_words)


@pytest.fixture(scope="module")
def analyzer():
    words = [Word("Sigrún", "nven-s", "Sigrún"), Word("Dani", "nken-s", "Dani")] * 20
    words += [Word("Björn", "nken-s", "Björn")] * 2 + [Word("björn", "nken", "björn")] * 50
    words += [Word("hringdu", "sfg3fþ", "hringja")] * 5000
    return analyzer_of(words, {"Zóríana": [("nven-s", "Zóríana")]})


@pytest.mark.parametrize(
    ("word", "tag", "lemma"),
    [
        ("sigrúnu", "nveþ-s", "Sigrún"),
        ("danirnir", "nkfngs", "Dani"),
        ("zóríana", "nven-s", "Zóríana"),
        ("Evu-Lilju", "nveo-s", "Eva-Lilja"),
        ("Eva-Lilju", "nveo-s", "Eva-Lilja"),
        ("evu-guðrúnar", "nvee-s", "Eva-Guðrún"),
        ("EVU-LILJU", "nveo-s", "Eva-Lilja"),
        ("Agli-Þór", "nkeþ-s", "Egill-Þór"),
        ("Gulu-Brekku", "nveþ-s", "Gula-Brekka"),
        ("Zorrassonar", "nkee-s", "Zorrasson"),
        ("Thoroddsen", "nveþ-s", "Thoroddsen"),
        ("Zwickley", "nvee-s", "Zwickley"),
        ("router-inn", "nkeog", "router"),
        ("keyptu", "sbg2en", "kaupa"),
        ("forðastu", "sbm2en", "forða"),
        ("kemuru", "sfg2en", "koma"),
        ("viljiði", "sfg2fn", "vilja"),
        ("hampað", "sþghen", "hampa"),
        ("gróft", "aa", "gróft"),
    ],
)
def test_is_offered(analyzer, word, tag, lemma):
    assert (tag, lemma) in [analysis[:2] for analysis in analyzer.analyze(word)]


@pytest.mark.parametrize(
    ("word", "tag"), [("björn", "nken-s"), ("máttu", "sbg2en"), ("Hestaskálanum", "nveþ-s")]
)
def test_is_not_offered(analyzer, word, tag):
    assert tag not in analyzer.profile(word).tags


def test_a_command_stays_in_reach_however_often_the_form_was_something_else(analyzer):
    profile = analyzer.profile("hringdu")
    assert profile.shares[profile.tags.index("sbg2en")] > 0.001


def test_an_unstressed_u_is_undone():
    assert ("kennari", ("nkfþ",)) in inflection_guesses("kennurum")


def test_a_core_word_comes_before_its_rare_twin():
    assert analyzer_of([]).analyze("strákunum")[0].lemma == "strákur"


def test_a_form_goes_to_the_lemma_that_is_used_in_that_part_of_the_paradigm():
    lexicon = analyzer_of([]).lexicon
    counts = {"hefur": 90_000, "hafði": 50_000, "hófst": 900, "hefst": 800, "hafðist": 20, "ís": 1}
    lexicon.usage = lexicon.usage._replace(lemmas=lemma_frequencies(counts, lexicon.form_shares))
    analyzer = Analyzer(lexicon)
    assert [analyzer.analyze(word)[0].lemma for word in ("hefst", "hefur")] == ["hefja", "hafa"]
