import pytest

from spacy_icenlp import InputError
from spacy_icenlp.common.textfile import Source, read_source
from spacy_icenlp.tagger.perceptron.layout import Layout
from spacy_icenlp.tagger.perceptron.model import Model, Perceptron
from spacy_icenlp.training.tagger.train import FEATURES


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"0.word",', '"0.wrod",', "wrod"),
        ('"0.word",', '"nowhere.word",', "nowhere"),
        ('"0.word",', '"word",', "place.attribute"),
        ("format = 1", "format = 2", "format 1"),
        ("[parts]", "[parts", "line"),
    ],
)
def test_a_mistake_in_the_features_is_named(old, new, message):
    with pytest.raises(InputError, match=f"own.toml.*{message}"):
        Layout(Source("own.toml", read_source(FEATURES).text.replace(old, new)), with_rules=True)


@pytest.mark.parametrize("column", ["keys", "sizes", "parts", "values"])
def test_damaged_weights_are_refused(nlp, column):
    name = "perceptron.msgpack.z"
    model = Model.from_bytes(nlp.get_pipe("icenlp_tagger").files[name], name)
    with pytest.raises(InputError, match="model"):
        Perceptron(model._replace(**{column: getattr(model, column)[:-8]}))
