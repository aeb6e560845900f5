from collections import Counter

import pytest
from spacy.tokens import Doc

from spacy_icenlp import InputError
from spacy_icenlp.lemmatizer.homographs import read_cues
from spacy_icenlp.lemmatizer.lemmas import LemmaChooser
from spacy_icenlp.morphy.bin import bin_readings
from spacy_icenlp.morphy.profile import Profile
from spacy_icenlp.training.suffix_rules import learn_suffix_rules


@pytest.mark.parametrize(
    ("text", "lemmas"),
    [
        ("Mennirnir fóru til Akureyrar.", "maður fara til Akureyri ."),
        ("Okkur fannst betri bókin hennar.", "ég finna góður bók hún ."),
        ("Hún á ána.", "hún eiga á ."),
        ("Hann týndi snjallúrsólunum.", "hann týna snjallúrsól ."),
        ("HESTARNIR HLUPU", "hestur hlaupa"),
        ("Hún sá glitrandi vatnið.", "hún sjá glitrandi vatn ."),
    ],
)
def test_lemmas(nlp, text, lemmas):
    assert " ".join(token.lemma_ for token in nlp(text)) == lemmas


@pytest.mark.parametrize(
    ("word", "tag", "lemma"),
    [
        ("á", "sfg3en", "eiga"),
        ("á", "af", "á"),
        ("á", "nveo", "á"),
        ("töldu", "lkfnvf", "talinn"),
        ("gætt", "sþghen", "gæta"),
        ("eyjanna", "nvfeg", "eyja"),
        ("þjóðfélagsbreytinga", "nvfe", "þjóðfélagsbreyting"),
        ("Zwickaumenn", "nkfn-s", "Zwickaumaður"),
        ("hestunum", "nkfog", "hestur"),
        ("zqxörkunum", "not a tag", "zqxörk"),
    ],
)
def test_follows_the_users_own_tags(nlp, word, tag, lemma):
    doc = nlp.get_pipe("icenlp_morphy")(Doc(nlp.vocab, words=[word], tags=[tag]))
    assert nlp.get_pipe("icenlp_lemmatizer")(doc)[0].lemma_ == lemma


def test_suffix_rules_are_learned_and_applied_to_a_guessed_word():
    pairs = {"hundum": "hundur", "fiskum": "fiskur", "kálfum": "kálfur"}
    pairs |= {
        "bökurum": "bökuri",
        "dómurum": "dómari",
        "kennurum": "kennari",
        "leikurum": "leikari",
    }
    rules = learn_suffix_rules({(form, "nkfþ", lemma): 1 for form, lemma in pairs.items()})
    chooser = LemmaChooser(rules)
    guessed = [Profile(w, ("nkfþ",), (1.0,), (w,), ("ending",), (), 0) for w in ("zqum", "zqurum")]
    assert [chooser.lemma(profile, "nkfþ") for profile in guessed] == ["zqur", "zqari"]


def lemmas_of(nlp, tagged):
    words, tags = zip(*(word.split("/") for word in tagged.split()), strict=True)
    doc = nlp.get_pipe("icenlp_morphy")(Doc(nlp.vocab, words=list(words), tags=list(tags)))
    return [token.lemma_ for token in nlp.get_pipe("icenlp_lemmatizer")(doc)]


@pytest.mark.parametrize(
    ("tagged", "lemma"),
    [
        ("beðið/ssg lengi/aa eftir/aþ þér/fp2eþ", "bíða"),
        ("beðið/ssg lengi/aa um/ao frí/nheo", "biðja"),
        ("beðið/ssg hana/fpveo", "biðja"),
        ("beðið/ssg hennar/fpvee", "bíða"),
        ("beðið/ssg ósigur/nkeo", "bíða"),
        ("beðið/ssg í/ao viku/nveo", "bíða"),
        ("mætti/svg3eþ í/aþ raun/nveþ segja/sng", "mega"),
        ("Mætti/svg3eþ hann/fpken á/ao fundinn/nkeog", "mæta"),
        ("munum/sfg1fn eftir/aþ þér/fp2eþ", "muna"),
        ("munum/sfg1fn eftir/ao helgi/nveo sjá/sng", "munu"),
    ],
)
def test_the_sentence_chooses_between_homographs(nlp, tagged, lemma):
    assert lemmas_of(nlp, tagged)[0] == lemma


def test_every_cue_is_for_a_lemma_that_its_forms_share_a_tag_with():
    for form, rows in read_cues().items():
        readings = set(bin_readings(form))
        tags = Counter(tag for tag, _ in readings)
        rivals = {lemma for tag, lemma in readings if tags[tag] > 1}
        assert not form.islower() or {row.lemma for row in rows} <= rivals, form


@pytest.mark.parametrize(
    ("row", "cause"), [("beðið\tbíða\teftir", "tabs"), ("beðið\tbíða\tafter\t+ef", "feature 'ef'")]
)
def test_a_faulty_cue_is_named(tmp_path, row, cause):
    path = tmp_path / "cues.tsv"
    path.write_text(row, "utf-8")
    with pytest.raises(InputError, match=cause):
        read_cues(path)


@pytest.mark.parametrize(
    ("word", "tag", "lemma"),
    [
        ("hundum", "nkfþ", "hundur"),
        ("Zorama", "nkeo-s", "Zorama"),
        ("Zorans", "nkee-s", "Zoran"),
        ("Zoranu", "nveo-s", "Zorana"),
    ],
)
def test_a_suffix_rule_makes_up_no_needless_lemma(word, tag, lemma):
    rules = {"nkfþ um": (2, "i"), "nkeo-s a": (1, "i"), "nkee-s s": (1, ""), "nveo-s u": (1, "a")}
    guessed = Profile(word, (tag,), (1.0,), (word,), ("ending",), (), 0)
    assert LemmaChooser(rules).lemma(guessed, tag) == lemma


def test_a_cue_in_the_next_sentence_does_not_count(nlp):
    words = [" ", " ", "beðið", "um", "frí"]
    tags = ["_SP", "_SP", "ssg", "ao", "nheo"]
    for starts_anew, lemma in ((False, "biðja"), (True, "bíða")):
        starts = [True, False, False, starts_anew, False]
        doc = nlp.get_pipe("icenlp_morphy")(Doc(nlp.vocab, words, tags=tags, sent_starts=starts))
        assert nlp.get_pipe("icenlp_lemmatizer")(doc)[2].lemma_ == lemma
