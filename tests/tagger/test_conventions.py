import pytest
import spacy

from spacy_icenlp.tagger.conventions import by_neighbours, in_tagset


@pytest.mark.parametrize(
    ("word", "tag"), [("KSÍ", "n----s"), ("DNA", "as"), ("J.", "as"), ("km", "as")]
)
def test_only_an_acronym_that_names_something_is_a_name(word, tag):
    assert (in_tagset("as", word, "mim-gold-2"), in_tagset("as", word, "ifd")) == (tag, "as")


@pytest.mark.parametrize(
    ("lemmas", "tags", "changed"),
    [
        ("Daniel Zwickley", "nken-s nken-s", "n----s n----s"),
        ("Zwickley de Zwack", "n----s e n----s", "n----s n----s n----s"),
        ("Guðrún Zwickley", "nven-s n----s", "nven-s n----s"),
        ("Anna Karlsson", "nven-s nven-s", "nven-s nven-s"),
        ("good morning", "e e", "e e"),
        ("40 þúsund", "ta nhfn", "to nhfn"),
    ],
)
def test_neighbours(lemmas, tags, changed):
    assert by_neighbours(tags.split(), lemmas.split()) == changed.split()


def test_an_acronym_keeps_its_lemma_and_is_not_foreign():
    nlp = spacy.load("spacy_icenlp", config={"components.icenlp_tagger.tagset": "mim-gold-2"})
    token = nlp("Hún vinnur hjá ASÍ í sumar.")[3]
    assert (token.tag_, token.pos_, token.lemma_, str(token.morph)) == (
        "n----s",
        "PROPN",
        "ASÍ",
        "",
    )
    assert nlp.get_pipe("icenlp_tagger").explain(token).tag == "n----s"
