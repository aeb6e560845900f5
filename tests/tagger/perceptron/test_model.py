from array import array
from functools import cache

import pytest

from spacy_icenlp import InputError
from spacy_icenlp.common.textfile import Source, read_source
from spacy_icenlp.lattice import Lattice, Word
from spacy_icenlp.morphy.profile import Profile
from spacy_icenlp.tagger.perceptron.layout import Layout
from spacy_icenlp.tagger.perceptron.model import Model, Perceptron
from spacy_icenlp.training.tagger.perceptron import Settings, train_perceptron
from spacy_icenlp.training.tagger.samples import Sample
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


def learned(template, lessons, probe):
    """The tag of the probe's first word, from a model with one feature."""
    features = read_source(FEATURES).text.partition("[[templates]]")[0]
    features += f'[[templates]]\nparts = ["tag"]\nfeatures = ["{template}"]'
    shares, lemmas, origins = (0.5, 0.5), ("", ""), ("bin", "bin")
    word = cache(lambda form: Word(Profile(form, ("aa", "c"), shares, lemmas, origins, (), 0)))
    samples = [
        Sample(Lattice(map(word, words)), array("Q", [right] + [3] * len(words[1:])), modern)
        for words, right, modern in lessons * 30
    ]
    settings = Settings(patience=0, dropout=0, smallest_weight=0, modern_weight=1)
    model = train_perceptron(samples, [], Source("own", features), None, settings, lambda _: None)
    perceptron = Perceptron(Model.from_bytes(model.to_bytes(), "model"))
    perceptron.score(lattice := Lattice(map(word, probe)))
    return ("aa", "c")[lattice.best[0]]


def test_a_feature_can_see_the_end_of_a_long_sentence():
    lessons = [(["nú", "?"], 1, True), (["nú", "."], 2, True)]
    assert [learned("end.word", lessons, ["nú", *"a" * 20, mark]) for mark in "?."] == ["aa", "c"]


def test_a_sentences_age_is_told_by_its_words():
    lessons = [(["nú", "sími", "tölva"], 1, True), (["nú", "kóngur", "jarl"], 2, False)]
    probes = (["nú", "tölva", "og", "sími"], ["nú", "jarl", "og", "kóngur"])
    assert [learned("0.age", lessons, probe) for probe in probes] == ["aa", "c"]
