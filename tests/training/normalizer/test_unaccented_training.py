import numpy
import pytest

from spacy_icenlp.normalizer.unaccented.engine import Restorer
from spacy_icenlp.training.normalizer.unaccented.backoff import Level, fit
from spacy_icenlp.training.normalizer.unaccented.counts import Counts
from spacy_icenlp.training.normalizer.unaccented.hidden import spell_out
from spacy_icenlp.training.normalizer.unaccented.train import learn_tables

PAIRS = {
    ("hann", "fór"): 900,
    ("með", "för"): 300,
    ("í", "[DATEREL]"): 5000,
    ("í", "juni"): 20,
    ("[DATEABS]", "[YEAR]"): 50,
    ("[TIME]", "þvi"): 10,
    ("[TIME]", "því"): 30,
    ("", "Þrúðvíx"): 5,
}


@pytest.fixture(scope="module")
def restore():
    words = sorted({word for pair in PAIRS for word in pair})
    first, second = numpy.array([list(map(words.index, pair)) for pair in PAIRS]).T
    together = numpy.array(list(PAIRS.values()), float)
    frequency = sum(numpy.bincount(side, together, len(words)) for side in (first, second))
    restorer = Restorer(
        learn_tables(spell_out(Counts(words, frequency, first, second, together))), {}
    )
    return lambda text: " ".join(reading.norm for reading in restorer.normalize(text.split()))


def test_the_neighbour_decides(restore):
    assert [restore("hann for"), restore("med for")] == ["hann fór", "með för"]


def test_the_words_of_dates_beat_their_misspellings(restore):
    assert restore("i juni") == "í júní"


def test_a_half_typed_word_is_no_reading(restore):
    assert restore("þvi") == "því"


def test_words_are_found_with_or_without_counts(restore):
    assert restore("Thrudvix thvottavel") == "Þrúðvíx þvottavél"


def test_only_contexts_that_tell_something_are_kept():
    contexts, choices = numpy.array([0, 0, 1, 1, 2]), numpy.array([0, 1, 0, 1, 1])
    weights = numpy.array([900.0, 100, 90, 10, 20])
    levels = [Level(contexts * 0, weights), Level(contexts, weights)]
    everywhere, narrow = fit(levels, choices, smoothing=1, least_gain=5)
    assert everywhere.costs.argmin() == 0
    assert (contexts[narrow.examples].tolist(), narrow.costs.argmin()) == ([2], 1)
