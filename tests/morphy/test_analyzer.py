import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_icenlp.morphy import Analysis, analyze
from spacy_icenlp.morphy.analyzer import Analyzer
from spacy_icenlp.morphy.inflection import inflection_guesses
from spacy_icenlp.morphy.rows import Rows, write_rows
from spacy_icenlp.tagset import TAG_IDS
from spacy_icenlp.training.corpus import Text, Word
from spacy_icenlp.training.lexicon import count_lexicon


@pytest.fixture(scope="module")
def small():
    """An analyser whose corpus has a few invented words, so that each unit can be told apart."""
    words = [Word("sprakku", "nveo", "sprakka"), Word("gnarka", "nven", "gnarka")]
    words += [Word(f"{start}qlegheit", "nhfn", f"{start}qlegheit") for start in "bdfghjklmn"]
    words += [Word(f"{start}qovic", "nven-s", f"{start}qovic") for start in "BDFGHJKLMN"]
    words += [Word("blirpu", "nveo", "blirpa")]
    return Analyzer(count_lexicon([Text("own", True, [words])]))


@pytest.mark.parametrize(
    ("word", "analysis"),
    [
        ("gnarka", ("nven", "gnarka", "corpus")),
        ("hestunum", ("nkfþg", "hestur", "bin")),
        ("blirpu", ("nvee", "blirpa", "gap")),
        ("gnörkunum", ("nvfþg", "gnarka", "inflection")),
        ("qzzhestunum", ("nkfþg", "qzzhestur", "compound")),
        ("covid-árin", ("nhfng", "covid-ár", "compound")),
        ("zzqeit", ("nhfn", "zzqeit", "ending")),
        ("Zzovic", ("nven-s", "Zzovic", "ending")),
        ("zzqq", ("nhen", "zzqq", "default")),
        ("Zzqq", ("nken-s", "Zzqq", "default")),
    ],
)
def test_each_unit_records_its_origin(small, word, analysis):
    assert Analysis(*analysis) in small.analyze(word)


@pytest.mark.parametrize(
    ("word", "tag"),
    [
        ("3.", "ta"),
        ("1.250,5", "ta"),
        ("14:30", "ta"),
        ("XIV.", "ta"),
        ("27b", "ta"),
        ("10%", "tp"),
        ("t.d.", "as"),
        ("jon@example.is", "v"),
        ("https://example.is/" + "a" * 200, "v"),
        ("mennta-", "kt"),
        ("„", "pg"),
        ("🙂", "m"),
    ],
)
def test_shapes(word, tag):
    assert analyze(word)[0].tag == tag


def test_a_cut_off_letter_keeps_its_capital():
    assert [analyze(word)[0].lemma for word in ("A-", "Mennta-")] == ["A-", "mennta-"]


def test_a_capitalised_word_is_both_a_name_and_an_ordinary_word():
    readings = {analysis[:2] for analysis in analyze("Finnur")}
    assert {("nken-s", "Finnur"), ("sfg3en", "finna")} <= readings


def test_a_capital_inside_a_word_may_make_it_a_name():
    assert "n----s" in {analysis.tag for analysis in analyze("xPhone")}


def test_an_attached_subject_gives_the_verb_its_person():
    assert {analysis.tag for analysis in analyze("mælti eg")} == {"sfg1eþ", "svg1eþ"}


def test_homographs_keep_every_lemma():
    assert {a.lemma for a in analyze("beðið") if a.tag == "ssg"} >= {"bíða", "biðja"}


def test_indeclinable_words_may_have_any_case():
    assert "lvfþof" in {analysis.tag for analysis in analyze("glitrandi")}
    assert "tfhfe" in {analysis.tag for analysis in analyze("sautján")}


@pytest.mark.parametrize("typed", [unicodedata.normalize("NFD", "bókinni"), "bók\u00adinni"])
def test_unclean_spellings_analyse_as_the_clean_word(typed):
    assert analyze(typed) == analyze("bókinni") != []


def test_a_very_long_compound_is_analysed_by_its_end():
    first = analyze("skóla" * 300 + "hestunum")[0]
    assert first[:2] == ("nkfþg", "skóla" * 300 + "hestur")


def test_umlaut_is_undone_in_two_syllables():
    assert ("gnarfaður", ("nkfþ",)) in inflection_guesses("gnörfuðum")


@pytest.mark.parametrize("form", ["beðið", "Beðið", "BÖRNUM", "er", "Glorpshúsinu", "İz"])
def test_a_stored_row_gives_the_profile_back(small, form):
    profile = small.profile(form)
    restored = Rows(write_rows([small.profile("hest"), profile])).get(form)
    assert restored._replace(shares=()) == profile._replace(shares=())
    assert restored.shares == pytest.approx(profile.shares, rel=0.2, abs=1e-4)


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.text(min_size=1, max_size=150) | st.text("aáðþÞİßrnui-. 1", min_size=1))
def test_any_word_gets_known_tags(word):
    assert all(analysis.tag in TAG_IDS and analysis.lemma for analysis in analyze(word))


def test_a_users_word_changes_a_compound_whose_profile_is_stored(small):
    rare = write_rows([small.profile("húsglorpa")])
    own = Analyzer(small.lexicon, {"glorpa": [("nkee", "glorpi")]}, rare)
    assert own.analyze("húsglorpa")[0] == ("nkee", "húsglorpi", "compound")
