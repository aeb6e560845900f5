import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_icenlp.common.textfile import Source
from spacy_icenlp.morphy.user.entries import build_entries
from spacy_icenlp.morphy.user.learner import Model
from spacy_icenlp.morphy.user.models import bin_words

# A line of a lexicon, and some of the forms it must give.
CASES = {
    # u-umlaut that the model cannot show, or shows where the new word cannot
    "hlaðvarp like borð": "nheþ hlaðvarpi, nhfn hlaðvörp, nhfng hlaðvörpin, nhfe hlaðvarpa",
    "tíst like barn": "nhfn tíst, nhfþ tístum",
    "kjarni like penni": "nkfþ kjörnum, nkfn kjarnar",
    "tjakkur like hestur": "nken tjakkur, nkfþ tjökkum",
    "rappari like penni": "nkfþ röppurum",
    "geimfari like penni": "nkfþ geimförum",
    "svalur like gulur": "lkensf svalur, lvensf svöl, lhfnsf svöl, lkeþsf svölum, lvense svölust",
    "flippaður like gulur": "lvensf flippuð, lhensf flippað",
    # umlaut undone, and i-umlaut
    "nethöfn like mynd": "nvee nethafnar, nvfn nethafnir, nvfþ nethöfnum, nveng nethöfnin",
    "vöktun like verslun": "nvfn vaktanir, nvee vöktunar, nvfþ vöktunum",
    "tilraun like verslun": "nvfn tilraunir",
    "göng like jól": "nhfe ganga, nhfþ göngum",
    "knöttur like fjörður": "nkeþ knetti, nkee knattar, nkfþ knöttum",
    "brók like bók": "nvfn brækur",
    # syncope
    "gaffall like jökull": "nkeþ gaffli, nkfþ göfflum, nkee gaffals",
    "humar like hamar": "nkeþ humri, nkfþ humrum",
    "galinn like heppinn": "lvensf galin, lkeþsf gölnum, lhensf galið",
    # consonants where stem and ending meet
    "teinn like bíll": "nken teinn, nkeo tein, nkfn teinar",
    "glans like borð": "nhee glans, nheeg glansins",
    "borð like glas": "nhee borðs",
    "merki like kvæði": "nhfþ merkjum",
    "snjóblindur like gulur": "lhensf snjóblint",
    "blíður like gulur": "lhensf blítt",
    "sætur like góður": "lhensf sætt",
    # verbs
    "tagga like borða (verb)": "sfg1fn töggum, sfg3eþ taggaði, sfg3fþ tögguðu, sþgven tögguð",
    "streyma like heyra": "sfg3eþ streymdi, ssg streymt, sbg2en streymdu",
    "læsa like heyra": "sfg3eþ læsti, sþgken læstur",
    "glíða like heyra": "sfg3eþ glíddi, ssg glítt",
    "skrína like bíta": "sfg3eþ skrein, sfg3fþ skrinu",
    # names, compounds and hyphens
    "Zara like Anna": "nveo-s Zöru",
    "Alba like Helga": "nveþ-s Ölbu",
    "Fróðengi like kvæði": "nhee-s Fróðengis, nhengs Fróðengið",
    "Kormákur like Haraldur": "nkeþ-s Kormáki",
    "zumba like Anna": "nveo zumbu",
    "rafmaður like maður": "nkeþ rafmanni, nkfn rafmenn, nkfþ rafmönnum",
    "netkona like kona": "nvfe netkvenna",
    "USB-kapall like jökull": "nkfþ USB-köplum",
}


def entry(line):
    (found,) = build_entries(Source("test", line))
    return found


@pytest.mark.parametrize("line", CASES)
def test_forms(line):
    forms = entry(line).forms
    for tag, form in map(str.split, CASES[line].split(", ")):
        assert form in forms[tag]


@pytest.mark.parametrize(
    "lemma", ["maður", "hönd", "kýr", "fé", "góður", "gamall", "vera", "fara", "Örn", "Egill"]
)
def test_a_model_gives_its_own_forms_back(lemma):
    words = bin_words(lemma)
    assert words
    for word in words:
        assert Model(lemma, word.forms).inflect(lemma) == word.forms


def test_irregular_forms_are_left_out_and_named():
    found = entry("skutla like kona")
    assert found.missing == ("nvfe", "nvfeg")
    assert found.forms["nvfn"] == ["skutlur"]


words = st.text("aöuijlnrstðAÖ-İ", min_size=1, max_size=7)
tags = st.sampled_from(["nken", "nvfe", "nhfng", "lhensf", "sfg3eþ", "sþgven", "c", "n----s"])


@settings(derandomize=True, max_examples=500, deadline=None)
@given(words, st.dictionaries(tags, st.lists(words, min_size=1, max_size=2), min_size=1), words)
def test_any_paradigm_can_be_learned(lemma, paradigm, start):
    model = Model(lemma, paradigm)
    for word in (start, start + lemma):
        forms = model.inflect(word) if model.fits(word) else {}
        assert set(forms) <= set(paradigm)
        assert all(form for found in forms.values() for form in found)
