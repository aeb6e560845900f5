import pytest
from spacy.tokens import Doc

from spacy_icenlp.lemmatizer.lemmas import LemmaChooser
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
