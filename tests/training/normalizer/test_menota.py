import pytest
from spacy.tokens import Doc

from spacy_icenlp.formats.xml.menota import MenotaWord
from spacy_icenlp.normalizer.rules import load_rules
from spacy_icenlp.training.menota_entities import TEST_TEXTS
from spacy_icenlp.training.normalizer.evaluate import _normalizer, _run
from spacy_icenlp.training.normalizer.hands import score_texts
from spacy_icenlp.training.normalizer.menota import training_manuscripts
from spacy_icenlp.training.normalizer.modernise import Moderniser
from spacy_icenlp.training.normalizer.mufi import mufi_table


def word(dipl, norm, lemma="", msa=""):
    return MenotaWord(norm, "", dipl, norm, lemma, msa, norm in ".,", "isl", 0, 1)


def test_texts_are_grouped_by_manuscript_and_the_test_texts_left_out(tmp_path):
    (tmp_path / "menota").mkdir()
    text = (
        '<TEI xmlns="http://www.tei-c.org/ns/1.0" xmlns:me="http://www.menota.org/ns/1.0"><text>'
        "<body><p><w><me:dipl>oc</me:dipl><me:norm>ok</me:norm></w></p></body></text></TEI>"
    )
    for name in ("AM-1-fol-One", "AM-1-fol-Two", "NRA-9", *TEST_TEXTS):
        (tmp_path / "menota" / f"{name}.xml").write_text(text, encoding="utf-8")
    found = {
        name: [w.dipl for w in words] for name, words in training_manuscripts(tmp_path).items()
    }
    assert found == {"AM-1-fol": ["oc", "oc"], "NRA-9": ["oc"]}


def test_the_editors_labels_choose_the_modern_form(nlp):
    moderniser = Moderniser(_normalizer(nlp, "old-norse").engine, load_rules("old-norse"))
    words = [word("", "vǽri", "vera", f"xVB fF p3 n{number}") for number in "SP"]
    assert [modern for _, modern in moderniser.modernise(words)] == ["væri", "væru"]


def test_scores_count_spelling_case_and_names(nlp):
    normalizers = {name: _normalizer(nlp, name) for name in ("manuscript", "old-norse")}
    text = [
        word("egill", "Egill", "Egill", "xNP cN"),
        word("gaf", "gaf"),
        word("", ","),
        # The editors emend this word, and give the next a case that it cannot have.
        word("iarli", "konungi", "konungr", "xNC cD"),
        word("hestinn", "hestinn", "hestr", "xNC cG"),
    ]
    scores = score_texts(
        [text], lambda words, name: _run(nlp, normalizers[name], Doc(nlp.vocab, words), True)
    )
    assert scores == pytest.approx((4, 75, 200 / 3, 200 / 3, 100))


def test_private_use_letters_are_spelt_by_their_names():
    names = {
        "E001": "LATIN SMALL LETTER V WITH ACUTE",
        "E002": "LATIN ENLARGED LETTER SMALL A",
        "E003": "LATIN LETTER SMALL CAPITAL N WITH DOT ABOVE",
        "E004": "LATIN SMALL LIGATURE LONG S T",
        "E005": "LATIN ABBREVIATION SIGN AUTEM",
    }
    entities = "".join(f'<!-- {name} --> <!ENTITY e "&#x{at};">\n' for at, name in names.items())
    rows = [line for line in mufi_table(entities).splitlines() if line[0] != "#"]
    assert rows == ["E001\tv\u0301", "E002\tA", "E003\tɴ\u0307", "E004\tst"]
