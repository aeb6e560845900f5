import pytest

from spacy_icenlp.morphy import analyze
from spacy_icenlp.training.readers.written import CERTAIN_ABBREVIATIONS, written_tag

SHAPES = {
    "ta": "7 3. 1.250,5 21:30 XIV",
    "tp": "10% 2,5%",
    "as": "t.d. hv. J. km KSÍ",
    "v": "dæmi.is anna@example.com",
    "kt": "mennta-",
    "pl": ". ?",
    None: "hestur Á HESTUR Norður-Írland",
}


@pytest.mark.parametrize(("tag", "forms"), SHAPES.items())
def test_shapes(tag, forms):
    assert {form: written_tag(form) for form in forms.split()} == dict.fromkeys(forms.split(), tag)


@pytest.mark.parametrize(
    ("form", "tag"),
    [
        ("dr.dk", "v"),
        ("dæmi.fr", "v"),
        ("@anna", "v"),
        ("5‰", "tp"),
        ("5–10%", "tp"),
        ("$20", "ta"),
        ("−3", "ta"),
        ("A-", "kt"),
        ("B12-", "kt"),
        ("norður-kóresk-", "kt"),
    ],
)
def test_training_and_the_analyser_agree_on_a_shape(form, tag):
    assert [written_tag(form)] == [analysis.tag for analysis in analyze(form)] == [tag]


def test_the_analyser_offers_what_training_settles():
    for form in [*CERTAIN_ABBREVIATIONS, *SHAPES["ta"].split(), *SHAPES["as"].split()]:
        assert written_tag(form) in [analysis.tag for analysis in analyze(form)], form
