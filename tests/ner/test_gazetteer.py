import pytest

from spacy_icenlp import InputError
from spacy_icenlp.common.textfile import Source
from spacy_icenlp.common.words import word_forms
from spacy_icenlp.ner.gazetteer import Gazetteer


def found(nlp, listed, text):
    doc = nlp(text)
    matches = Gazetteer(Source("names.txt", listed)).find(doc, word_forms(doc))
    return [(doc[match.start : match.end].text, match.label) for match in matches]


@pytest.mark.parametrize(
    ("name", "forms"),
    [
        ("Anna Jónsdóttir", "Önnu Jónsdóttur"),
        ("Háskólinn í Reykjavík", "Háskólann í Reykjavík; Háskólans í Reykjavík"),
        ("Samtök sjómanna", "Samtökum sjómanna; Samtaka sjómanna; SAMTÖKUM SJÓMANNA"),
        ("Bláa kannan", "Bláu könnuna; Bláu könnunnar"),
        ("Litli-Hvammur", "Litla-Hvammi; Litla-Hvamms"),
        ("Grjótárfjörður", "Grjótárfirði; Grjótárfjarðar"),
        ("Zorblax", "Zorblaxi; Zorblaxs"),
        ("Skarpa", "Skörpu"),
        ("Blarka", "Blörku; Blarku"),
        ("Glúmfur", "Glúmf; Glúmfi; Glúmfs"),
        ("Kvorri Zorbsson", "Kvorra Zorbssyni; Kvorra Zorbssonar"),
        ("Mál og menning", "Máli og menningu"),
        ("H&M", "H & M"),
        ("Jón Þ. Árnason", "Jóni Þ. Árnasyni; Jóni Þ.\nÁrnasyni"),
        ("Hinir réttlátu", "Hinum réttlátu"),
    ],
)
def test_a_name_matches_in_every_case(nlp, name, forms):
    for form in (name, *forms.split("; ")):
        assert found(nlp, f"{name} ORG", f"Hér segir af {form} í dag.")[0] == (form, "ORG")


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("Björn", "Þar sást björn."),
        ("SÁ", "Sá kom."),
        ("Samtök sjómanna", "Þetta eru Samtök sjómönnum til gagns."),
        ("Anna Björk", "Þar var Anna. Björk kom síðar."),
        ("Vík", "Hann sá Víkurnar."),
    ],
)
def test_other_words_do_not_match(nlp, name, text):
    assert found(nlp, f"{name} ORG", text) == []


def test_the_longest_name_wins_and_icener_labels_are_read(nlp):
    listed = "format 1\n# Ours\n\nHöfn\tLOCATION\nHöfn ehf. COMPANY\nHumarhátíð EVENT\n"
    assert found(nlp, listed, "Hjá Höfn ehf. á Höfn er Humarhátíð.") == [
        ("Höfn ehf.", "ORG"),
        ("Höfn", "LOC"),
        ("Humarhátíð", "MISC"),
    ]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("Jón Jónsson", "found 'Jónsson'"),
        ("Jón PRESON", "one of PERSON, LOC"),
        ("PERSON", "expected a name"),
        ("Vík ORG", "already LOC, on line 1"),
        ("format 2", "only format 1"),
    ],
)
def test_a_mistake_has_its_line(line, cause):
    with pytest.raises(InputError, match=f"names.txt:2: .*{cause}"):
        Gazetteer(Source("names.txt", f"Vík LOC\n{line}\n"))
