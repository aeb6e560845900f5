import pytest

from spacy_icenlp.training.readers.shapes import shape_tag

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
    assert {form: shape_tag(form) for form in forms.split()} == dict.fromkeys(forms.split(), tag)
