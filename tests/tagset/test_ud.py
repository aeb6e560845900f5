import io

import pytest
from udtools import Validator

from spacy_icenlp.tagset import TAGS, to_ud
from spacy_icenlp.tagset.context import CONTEXT_LEMMAS, sentence_to_ud


def validator_faults(words):
    """What the UD validator says against words, each a lemma, UPOS and FEATS."""
    kinds = sorted({(lemma if pos == "AUX" else "x", pos, feats) for lemma, pos, feats in words})
    conllu = ""
    for number, (lemma, pos, feats) in enumerate(kinds):
        conllu += f"# sent_id = {number}\n# text = x\n"
        conllu += f"1\tx\t{lemma}\t{pos}\t_\t{feats or '_'}\t0\troot\t_\t_\n\n"
    output = io.StringIO()
    Validator(lang="is", level=5, output=output).validate_file_handle(io.StringIO(conllu))
    lines = output.getvalue().splitlines()
    # The trees themselves are made up.
    return [line for line in lines if line.startswith("[") and " SYNTAX " not in line]


@pytest.mark.parametrize(
    ("sentence", "pos"),
    [
        ("hún/fpven *hafa/sfg3en ekki/aa lesa/ssg", "AUX"),
        ("*hafa/sfg3fn Jón/nken-s og/c Anna/nven-s lesa/sþghen", "AUX"),
        ("*hafa/sfg3fn hann/fpkfn sem/ct búa/sfg3fn hér/aa kvarta/ssg", "AUX"),
        ("hún/fpven hafa/sfg3en *geta/ssg sofa/ssg", "AUX"),
        ("sem/ct sjá/sng *mega/sfg3en", "AUX"),
        ("hús/nheng *verða/sfg3en selja/sþghen", "AUX"),
        ("ég/fp1en *vilja/sfg1en fara/sng", "AUX"),
        ("ég/fp1en *vilja/sfg1en kaffi/nheo", "VERB"),
        ("ég/fp1en *verða/sfg1en að/cn fara/sng", "VERB"),
        ("hún/fpven *hafa/sfg3en bíll/nkeo sem/ct hafa/sfg3en bila/ssg", "VERB"),
        ("hún/fpven *hafa/sfg3en tími/nkeo og/c geta/sfg3en koma/ssg", "VERB"),
        ("hafa/sfg1en *hafa/ssg tími/nkeo og/c oft/aa koma/ssg", "VERB"),
        ("það/fphen *munu/sfg3en hún/fpven ekki/aa", "AUX"),
        ("ég/fp1fn *munu/sfg1fn það/fpheo", "VERB"),
    ],
)
def test_a_verb_is_an_auxiliary_when_it_governs_another(sentence, pos):
    words = sentence.split()
    place = next(index for index, word in enumerate(words) if word[0] == "*")
    lemmas, tags = zip(*(word.lstrip("*").split("/") for word in words), strict=True)
    assert sentence_to_ud(tags, lemmas)[place][0] == pos


def test_an_auxiliary_governs_nothing_in_the_next_sentence(nlp):
    doc = nlp("Hún hefur lesið bókina. Hún hefur tíma. Búið er að loka.")
    assert [token.pos_ for token in doc if token.text == "hefur"] == ["AUX", "VERB"]


@pytest.mark.parametrize(
    ("words", "pos"),
    [
        ("t.d. M.a. o.s.frv.", "ADV"),
        ("skv. Skv.", "ADP"),
        ("sl. hæstv.", "ADJ"),
        ("kr. km Dr. kWh DNA zqx.", "NOUN"),
        ("ESB MA J. J.R.R. Guðm.", "PROPN"),
    ],
)
def test_an_abbreviation_has_the_class_of_what_it_stands_for(words, pos):
    assert {to_ud("as", word) for word in words.split()} == {(pos, "")}


def test_an_ordinal_in_digits_is_an_adjective():
    assert (to_ud("ta", "3.")[0], to_ud("ta", "3")[0]) == ("ADJ", "NUM")


def test_a_foreign_word_with_a_capital_is_a_name():
    assert to_ud("e", "Zwickau") == ("PROPN", "Foreign=Yes")
    assert to_ud("e", "zwischen") == ("X", "Foreign=Yes")


def test_the_validator_permits_the_features_of_every_tag():
    words = [(tag, lemma) for tag in TAGS for lemma in ("vera", "og", "3.", "t.d.", "ESB")]
    assert not validator_faults((lemma, *to_ud(tag, lemma)) for tag, lemma in words)
    assert not validator_faults((lemma, "AUX", "") for lemma in CONTEXT_LEMMAS)


def test_the_validator_does_find_faults():
    words = [("sem", "SCONJ", "PronType=Rel"), ("lesa", "AUX", ""), ("á", "ADP", "Case=Dat")]
    assert len(validator_faults(words)) == 2
